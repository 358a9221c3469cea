import { expect, it } from 'vitest';
import { hasSafeRegisterHooks } from '../../lib/compiler/node-versions.js';

it.each(['20.20.2', '22.15.0', '22.22.2', '23.11.1', '24.4.1', '24.10.2', '24.11.0', '25.0.0'])(
  'registerHooks is not safe in Node %s',
  (version) => expect(hasSafeRegisterHooks(version)).toBe(false),
);

it.each(['22.22.3', '22.22.10', '22.23.0', '24.11.1', '24.12.0', '25.1.0', '26.0.0', '27.0.0-pre'])(
  'registerHooks is safe in Node %s',
  (version) => expect(hasSafeRegisterHooks(version)).toBe(true),
);
