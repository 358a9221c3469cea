import { Option, Result } from 'do-gen';
import { expect, it } from 'vitest';

it.each([
  [Result, { ok: true, error: 'lost' }],
  [Result, { ok: false, value: 'lost' }],
  [Option, { some: false, value: 'lost' }],
])("refuses to revive a payload under the other case's key (%#)", (M, plain) => {
  expect(() => M.from(plain)).toThrow(/cannot revive/);
});
