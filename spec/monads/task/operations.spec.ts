import { do_, err, none, ok, some, Task } from 'do-gen';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

beforeEach(() => vi.useFakeTimers());
afterEach(() => {
  const left = vi.getTimerCount();
  vi.useRealTimers();
  expect(left).toBe(0);
});

const after = (ms, result) => Task.sleep(ms).flatMap(() => result);
const boom = () => {
  throw 'boom';
};

/** How a task ends, and after how many milliseconds. */
async function timed(task, options?) {
  const start = Date.now();
  const ended = task.run(options).then(
    (result) => [result, Date.now() - start],
    (threw) => [{ threw }, Date.now() - start],
  );
  await vi.runAllTimersAsync();
  return ended;
}

const withCleanup = (task, cleanup) =>
  do_(Task, function* () {
    try {
      return yield* task;
    } finally {
      yield* cleanup;
    }
  });

describe('promise, from and toResult', () => {
  it('leave a rejection an exception', async () => {
    expect(await Task.promise(async () => 1).run()).toEqual(ok(1));
    expect(await Task.from(async () => ok(1)).run()).toEqual(ok(1));
    expect(await Task.from(async () => err('e')).run()).toEqual(err('e'));
    for (const task of [Task.promise(boom), Task.from(async () => boom())]) {
      await expect(Task.toResult(task.orElse(ok)).run()).rejects.toBe('boom');
    }
  });

  it('collect every outcome of a record', async () => {
    const tasks = { a: Task.toResult(after(2, ok(1))), b: Task.toResult(after(1, err('e'))) };
    expect(await timed(Task.all(tasks))).toEqual([ok({ a: ok(1), b: err('e') }), 2]);
  });

  it('name a promise of something else', async () => {
    await expect(Task.from(async () => 5).run()).rejects.toThrow(
      /from expected .* Result, but got 5/,
    );
  });
});

describe('sleep and timeout', () => {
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

describe('retry', () => {
  const failing = (successAt = Infinity) => {
    let tries = 0;
    return Task.from(() => (++tries === successAt ? ok(tries) : err(tries)));
  };

  it.each([
    [{ times: 0 }, Infinity, err(1), 0],
    [{ times: 2, delay: 10 }, Infinity, err(3), 20],
    [{ times: 5, delay: 10 }, 2, ok(2), 10],
    [{ times: 3, delay: (tries, error) => 100 * tries + error }, Infinity, err(4), 606],
    [{ times: 9, when: (error) => error < 3 }, Infinity, err(3), 0],
    [{ times: Infinity }, 999, ok(999), 0],
  ])('%o', async (options, successAt, result, ms) => {
    expect(await timed(Task.retry(failing(successAt), options))).toEqual([result, ms]);
  });

  it('lets a timeout through, however fast the tries fail', async () => {
    const endless = Task.retry(failing(), { times: Infinity });
    expect(await timed(Task.timeout(endless, 50, () => 'late'))).toEqual([err('late'), 50]);
  });

  it('counts afresh on each run, and does not retry an exception', async () => {
    const twice = Task.retry(failing(), { times: 1 });
    expect([await twice.run(), await twice.run()]).toEqual([err(2), err(4)]);
    const operation = vi.fn(boom);
    await expect(Task.retry(Task.promise(operation), { times: 3 }).run()).rejects.toBe('boom');
    expect(operation).toHaveBeenCalledOnce();
  });

  it('stops between uninterruptible tries', async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort('reason'), 15);
    const task = Task.retry(Task.uninterruptible(after(10, err('e'))), { times: Infinity });
    expect(await timed(task, controller)).toEqual([{ threw: 'reason' }, 20]);
  });
});

describe('race', () => {
  it.each([[ok(1)], [err('e')]])('gives %o, once the others have cleaned up', async (first) => {
    const slow = withCleanup(after(50, ok(2)), after(3, err('from cleanup')));
    expect(await timed(Task.race([slow, after(5, first)]))).toEqual([first, 8]);
  });
});

describe('bracket', () => {
  it.each([
    [() => ok(1), { ok: true, kind: 'success', value: 1 }, ok(1)],
    [() => err('e'), { ok: false, kind: 'failure', error: 'e' }, err('e')],
    [boom, { ok: false, kind: 'exception', exception: 'boom' }, { threw: 'boom' }],
    [() => Task.sleep(99), { ok: false, kind: 'abort' }, err('late')],
  ])('tells release how the use ended: case %#', async (use, ending, result) => {
    const release = vi.fn(() => ok());
    const task = Task.timeout(Task.bracket(ok('lock'), use, release), 10, () => 'late');
    expect((await timed(task))[0]).toEqual(result);
    expect(release.mock.calls).toEqual([['lock', ending]]);
  });

  it.each([
    [ok(1), err('release'), err('release')],
    [err('use'), err('release'), err('release')],
    [Task.promise(boom), err('release'), { threw: 'boom' }],
    [err('use'), Task.promise(boom), { threw: 'boom' }],
  ])('ends as a finally would: case %#', async (use, release, result) => {
    const task = Task.bracket(
      ok(),
      () => use,
      () => release,
    );
    expect((await timed(task))[0]).toEqual(result);
  });

  it('releases nothing that it did not acquire', async () => {
    expect(await Task.bracket(err('busy'), boom, boom).run()).toEqual(err('busy'));
  });
});

it('tap and tapErr look, and pass on', async () => {
  const seen = [];
  const look = (x) => seen.push(x) && err('ignored');
  for (const result of [ok(1), err(2)]) {
    expect(result.tap(look).tapErr(look)).toBe(result);
    expect(await Task.fromResult(result).tap(look).tapErr(look).run()).toEqual(result);
  }
  expect([some(3).tap(look), none.tap(look)]).toEqual([some(3), none]);
  expect(seen).toEqual([1, 1, 2, 2, 3]);
});

describe('bad arguments', () => {
  const task = Task.pure(1);

  it.each([[NaN], ['5'], [null]])('the duration %s', async (ms) => {
    const message = /needs a number of milliseconds/;
    expect(() => Task.sleep(ms)).toThrow(message);
    expect(() => Task.timeout(task, ms, String)).toThrow(message);
    expect(() => Task.retry(task, { times: 1, delay: ms })).toThrow(message);
    await expect(Task.retry(err(1), { times: 1, delay: () => ms }).run()).rejects.toThrow(message);
  });

  it.each([
    ...[undefined, 3, {}, { times: -1 }, { times: 1.5 }, { times: '2' }].map((options) => [
      () => Task.retry(task, options),
      /retry needs a whole number of times/,
    ]),
    [() => Task.race([]), /got no tasks.*at least one/],
    [() => Task.race([task, Promise.resolve()]), /race at \[1\] .*got a Promise\. Write Task\.try/],
    [
      () => Task.all({ user: none }),
      /all at \["user"\] expected a step of Task, but got an Option/,
    ],
    [() => Task.timeout(task, 1, 'late'), /timeout needs a function, but got "late"/],
    [() => Task.bracket(task, ok), /bracket's release needs a function/],
    [() => Task.promise(Promise.resolve()), /promise needs a function, but got a Promise/],
  ])('case %#', (misuse, message) => expect(misuse).toThrow(message));
});
