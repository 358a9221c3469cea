import { do_, err, List, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { onFakeTime, timed } from '../../support/fake-time.js';
import { after, boom, limited, withCleanup } from '../../support/tasks.js';

describe('sleep and timeout', () => {
  onFakeTime();

  it('clear their timers on an abort', async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort('reason'), 5);
    const task = Task.timeout(Task.sleep(100), 50, () => 'late');
    expect(await timed(task, controller)).toEqual([{ threw: 'reason' }, 5]);
  });

  it.each([
    ['in time', after(5, ok(1)), ok(1), 5],
    ['a failure in time', after(5, err('e')), err('e'), 5],
    ['late, after cleanup', withCleanup(Task.sleep(99), Task.sleep(7)), err('late'), 17],
    ['late and uninterruptible', Task.uninterruptible(Task.sleep(30)), err('late'), 30],
    ['cleanup that throws', withCleanup(Task.sleep(99), Task.promise(boom)), { threw: 'boom' }, 10],
  ])('%s', async (_, task, result, ms) => {
    expect(await timed(Task.timeout(task, 10, () => 'late'))).toEqual([result, ms]);
  });

  it('take a time in the past as 0, Infinity as no limit, and any length between', async () => {
    const late = () => 'late';
    expect(await timed(Task.retry(Task.fail(429), { times: 2, delay: () => -12 }))).toEqual([
      err(429),
      0,
    ]);
    expect(await timed(Task.timeout(Task.sleep(Infinity), -5, late))).toEqual([err('late'), 0]);
    expect(await timed(Task.timeout(Task.sleep(2 ** 32), Infinity, late))).toEqual([ok(), 2 ** 32]);
  });

  it('limits cleanup that is itself uninterruptible', async () => {
    const cleanup = Task.timeout(Task.sleep(99), 10, () => 'late');
    expect(await timed(withCleanup(err('e'), cleanup))).toEqual([err('late'), 10]);
  });
});

it.each([
  function* steps() {
    for (;;) yield* Task.promise(async () => {});
  },
  function* groups() {
    for (;;) yield* Task.all(List.range(0, 2).map(ok));
  },
  async function* awaits() {
    for (;;) yield* await ok();
  },
  async function* blocksThatOnlyAwait() {
    const waiting = do_(Task, async function* () {
      await null;
    });
    yield* do_(Task, function* () {
      for (;;) yield* waiting;
    });
  },
])('a timeout ends a loop of $name that never leaves the microtask queue', async (body) => {
  expect(await limited(limited(do_(Task, body)), 5).run()).toEqual(err('late'));
});
