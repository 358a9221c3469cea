// How a task that never leaves the microtask queue lets timers in.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { do_, err, ok, Task } from 'do-gen';

const resolved = Task.promise(async () => 1);
const numbers = (length) => Array.from({ length }, (_, index) => index);

function* forever() {
  for (;;) yield 0;
}

const endless = {
  'a block': do_(Task, function* () {
    for (;;) yield* resolved;
  }),
  'an async block': do_(Task, async function* () {
    for (;;) yield* await ok(1);
  }),
  'a loop of groups': do_(Task, function* () {
    for (;;) yield* Task.all([ok(1)]);
  }),
  each: Task.defer(() => Task.each(forever(), () => ok())),
  retry: Task.retry(err('again'), { times: Infinity }),
};

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const hosts = {
  'as it is': () => {},
  'with a wrapper around setTimeout': () => {
    const real = setTimeout;
    vi.stubGlobal('setTimeout', (...args) => real(...args));
  },
  'without MessageChannel': () => vi.stubGlobal('MessageChannel', undefined),
};

describe.each(Object.entries(hosts))('in Node %s', (_, prepare) => {
  it.each(Object.entries(endless))('a timeout ends %s', async (_, task) => {
    prepare();
    expect(await Task.timeout(task, 10, () => 'late').run()).toEqual(err('late'));
  });

  it.each(['each', 'retry'])('a signal ends %s', async (name) => {
    prepare();
    const controller = new AbortController();
    setTimeout(() => controller.abort('stop'), 5);
    await expect(endless[name].run({ signal: controller.signal })).rejects.toBe('stop');
  });
});

describe.each(['before', 'after'])('with fake timers installed %s the import', (order) => {
  async function load(options?) {
    vi.resetModules();
    if (order === 'before') vi.useFakeTimers(options);
    const library = await import('do-gen');
    if (order === 'after') vi.useFakeTimers(options);
    return library;
  }

  it('each and retry need no clock', async () => {
    const { Task, ok, err } = await load();
    const job = vi.fn(() => ok());
    expect(await Task.each(numbers(10_000), job).run()).toEqual(ok());
    expect(job).toHaveBeenCalledTimes(10_000);
    expect(await Task.retry(err('no'), { times: 10_000 }).run()).toEqual(err('no'));
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each(['as it is', 'without MessageChannel'])(
    'running all timers takes each past a turn of the event loop, in Node %s',
    async (host) => {
      const { Task } = await load();
      hosts[host]();
      const start = Date.now();
      const sleepy = Task.each(numbers(4100), (n) => (n < 4090 ? Task.pure(n) : Task.sleep(1)));
      const run = sleepy.run();
      await vi.runAllTimersAsync();
      expect((await run).ok).toBe(true);
      expect(Date.now() - start).toBe(10);
    },
  );

  it('only the fake clock ends a timeout, however much real time passes', async () => {
    const { Task, do_ } = await load({ toFake: ['setTimeout', 'clearTimeout'] });
    const busy = do_(Task, function* () {
      const until = performance.now() + 10;
      while (performance.now() < until) yield* Task.promise(async () => 1);
      return 'done';
    });
    expect((await Task.timeout(busy, 1, () => 'late').run()).value).toBe('done');
  });
});

it.each(Object.keys(endless))(
  'an abort while %s waits for the event loop leaves no timer',
  async (name) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const controller = new AbortController();
    setImmediate(() => controller.abort('stop'));
    await expect(Task.timeout(endless[name], 0, () => 'late').run(controller)).rejects.toBe('stop');
    expect(vi.getTimerCount()).toBe(0);
  },
);
