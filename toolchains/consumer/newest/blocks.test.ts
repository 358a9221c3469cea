import { doFn, err, ok, Result, Task } from 'do-gen';
import { expect, it } from 'vitest';

const half = doFn(Result, function* (n: number) {
  if (n % 2 === 1) return yield* err('odd');
  return n / 2;
});

it('runs a block that the plugin has compiled', () => {
  expect([half(4), half(3)]).toEqual([ok(2), err('odd')]);
  // Without the plugin, `half` is a function of do-gen's that calls the generator.
  expect(String(half)).toContain('odd');
});

it('runs a block of Task, and its cleanup', async () => {
  const closed: number[] = [];
  const quarter = doFn(Task, function* (n: number) {
    try {
      return yield* half(yield* half(yield* Task.promise(async () => n)));
    } finally {
      closed.push(n);
    }
  });
  expect([await quarter(8).run(), await quarter(6).run()]).toEqual([ok(2), err('odd')]);
  expect(closed).toEqual([8, 6]);
});
