import { expect, it } from 'vitest';
import { checkPeer } from '../../lib/core/peer.js';

it('names a peer that is too old, and takes a newer or an unknown one', () => {
  const check = (version) => () => checkPeer('do-gen/laws', 'fast-check', 3, version);
  expect(check('2.25.0')).toThrow(
    'do-gen/laws needs fast-check 3 or later, but 2.25.0 is installed',
  );
  expect(check('3.0.0')).not.toThrow();
  expect(check(undefined)).not.toThrow();
});
