// Runs in both projects, to show that the "compiled" one really has the plugin on.
import { doFn, err, ok, Result } from 'do-gen';
import { expect, inject, it } from 'vitest';

it('is compiled exactly where the plugin is on, and disposes either way', () => {
  const log = [];
  const half = doFn(Result, function* (n) {
    using _ = { [Symbol.dispose]: () => log.push(n) };
    return yield* n % 2 ? err('odd') : ok(n / 2);
  });
  expect([half(4), half(3), log]).toEqual([ok(2), err('odd'), [4, 3]]);
  expect(String(half).includes('odd')).toBe(inject('compiled'));
});
