// No depth of nesting overflows the call stack.
import { execFileSync } from 'node:child_process';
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

it('a group that starts near the end of the call stack settles', () => {
  // Node's own tracking of rejections overflows there too, and says so straight to the stderr of
  // the process. A child keeps that out of the report. An unhandled rejection makes it exit with 1.
  const printed = execFileSync(process.execPath, ['spec/support/end-of-stack.js'], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const endings = JSON.parse(printed);
  expect(endings).toContain('RangeError');
  for (const ending of endings)
    expect([{ ok: true, value: [[1], 2] }, 'RangeError']).toContainEqual(ending);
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
