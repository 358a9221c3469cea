// No depth of nesting overflows the call stack.
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';

describe('runs that start runs, 5,000 deep,', () => {
  const walk = (n, last) =>
    n === 0
      ? last
      : Task.all([Task.from((signal) => walk(n - 1, last).run({ signal }))]).map(([a]) => a);

  it('end', async () => {
    expect(await walk(5000, Task.pure(1)).run()).toEqual(ok(1));
  });

  it('are aborted', async () => {
    const controller = new AbortController();
    let bottom;
    const last = Task.promise(
      (signal) => ((bottom = signal), tick().then(() => controller.abort('reason'))),
    );
    await expect(walk(5000, last).run(controller)).rejects.toBe('reason');
    expect(bottom.reason).toBe('reason');
  });
});

it('a group that starts near the end of the call stack settles', async () => {
  const runs = [];
  const descend = () => {
    try {
      descend();
    } catch {
      // The stack has ended, and each level on the way back has a little more of it.
    }
    if (runs.length < 300) runs.push(Task.all([Task.all([Task.pure(1)]), ok(2)]).run());
  };
  descend();
  // Only now is there stack enough for Node to note that a rejection has been handled.
  for (const ending of await Promise.all(runs.map((run) => run.catch(({ name }) => name))))
    expect([ok([[1], 2]), 'RangeError']).toContainEqual(ending);
});

it('takes a million promises, and 100,000 nested async blocks', { tags: 'slow' }, async () => {
  const one = Task.try(async () => 1);
  const long = do_(Task, function* () {
    let total = 0;
    while (total < 1_000_000) total += yield* one;
    return total;
  });
  const depth = doFn(Task, async function* (n) {
    return n === 0 ? 0 : 1 + (yield* depth(n - 1));
  });
  expect(await long.run()).toEqual(ok(1_000_000));
  expect(await depth(100_000).run()).toEqual(ok(100_000));
});
