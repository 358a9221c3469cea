// Where Task meets the collector, other engines, async context and faults that come in pairs.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, err, List, ok, Task } from 'do-gen';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { collect } from '../../support/collect.js';

const never = Task.promise(() => new Promise(() => {}));
const pause = Task.promise(() => tick());
const limited = (task, ms = 60_000) => Task.timeout(task, ms, () => 'late');
const throwing = (exception) => Task.promise(() => Promise.reject(exception));

afterEach(() => vi.unstubAllGlobals());

describe('signals', () => {
  /** Runs the operation `count` times inside groups, collects garbage, and aborts the run. */
  async function abortAfter(count, operation) {
    const controller = new AbortController();
    const task = do_(Task, function* () {
      for (let n = 0; n < count; n++) yield* limited(Task.all([Task.promise(operation)]));
      yield* Task.promise(() => collect().then(() => controller.abort('reason')));
    });
    await expect(task.run(controller)).rejects.toBe('reason');
  }

  it.each([
    ['a listener', 1000, (signal, fire) => signal.addEventListener('abort', fire)],
    ['onabort', 1000, (signal, fire) => (signal.onabort = fire)],
    [
      'a derived signal',
      100,
      (signal, fire) => AbortSignal.any([signal]).addEventListener('abort', fire),
    ],
  ])('of finished tasks reach %s after a collection', async (_, count, listen) => {
    let fired = 0;
    await abortAfter(count, (signal) => void listen(signal, () => fired++));
    expect(fired).toBe(count);
  });

  it('fire for whoever still holds one, and the others are let go', async () => {
    const [held, others] = [[], []];
    await abortAfter(3000, (signal) => {
      signal.addEventListener('abort', String);
      signal.removeEventListener('abort', String);
      if (held.length < 10) held.push(signal);
      else others.push(new WeakRef(signal));
    });
    expect(held.map(({ reason }) => reason)).toEqual(Array(10).fill('reason'));
    expect(others.filter((ref) => ref.deref()).length).toBeLessThan(200);
  });

  it('are let go with their run, even with a listener left on them', async () => {
    const { signal: shutdown } = new AbortController();
    const listening = Task.promise(
      (signal) => (signal.addEventListener('abort', () => {}), new WeakRef(signal)),
    );
    const { value } = await limited(listening).run({ signal: shutdown });
    await collect();
    expect([value.deref(), shutdown.aborted]).toEqual([undefined, false]);
  });

  it('need neither WeakRef nor AbortSignal.any', async () => {
    vi.stubGlobal('WeakRef', undefined);
    using _ = vi.spyOn(AbortSignal, 'any').mockImplementation(() => expect.unreachable());
    const signals = [];
    await abortAfter(600, (signal) => signals.push(signal));
    expect(signals.filter(({ aborted }) => aborted)).toHaveLength(600);
  });

  it('are never shared between runs', async () => {
    const task = Task.promise((...args) => args[0]);
    const [first, second] = [await task.run(), await task.run()];
    expect(first.value).toBeInstanceOf(AbortSignal);
    expect(first.value).not.toBe(second.value);
  });

  it('reach an operation 4,000 finished groups down', async () => {
    const [signals, controller] = [[], new AbortController()];
    const deep = doFn(Task, function* (n) {
      yield* Task.promise((signal) => signals.push(signal));
      if (n > 1) yield* Task.all([deep(n - 1)]);
    });
    const running = deep(4000)
      .tap(() => controller.abort('reason'))
      .run(controller);
    await expect(running).rejects.toBe('reason');
    expect(signals.filter(({ aborted }) => aborted)).toHaveLength(4000);
  });

  it('end the run in the abort even if another listener hides the event', async () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    await expect(pause.tap(() => controller.abort('reason')).run(controller)).rejects.toBe(
      'reason',
    );
  });
});

describe('what an await gives after a timeout is delivered', () => {
  const open = new Set();
  const connect = async () => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    const connection = {
      release: () => open.delete(connection),
      [Symbol.asyncDispose]: async () => void connection.release(),
    };
    open.add(connection);
    return ok(connection);
  };
  const connecting = doFn(Task, async function* () {
    return yield* await connect();
  });

  it.each([
    async function* toFinally() {
      const connection = yield* await connect();
      try {
        yield* never;
      } finally {
        connection.release();
      }
    },
    async function* toAwaitUsing() {
      await using _first = yield* await connect();
      await using _second = yield* await connect();
      await using _third = yield* connecting();
      yield* never;
    },
    function* outOfAnotherBlock() {
      const connection = yield* connecting();
      try {
        yield* never;
      } finally {
        connection.release();
      }
    },
  ])('$name', async (body) => {
    expect(await limited(do_(Task, body), 1).run()).toEqual(err('late'));
    expect(open.size).toBe(0);
  });
});

describe('an exception that replaces another carries it', () => {
  const thrownBy = (task, options?) => task.run(options).catch((exception) => exception);
  const errors = (...names) => names.map((name) => new Error(name));
  const releasing = (use, exception) =>
    Task.bracket(
      ok(),
      () => use,
      () => throwing(exception),
    );

  it('in bracket, through blocks', async () => {
    const [use, inner, outer] = errors('use', 'inner', 'outer');
    const block = do_(Task, function* () {
      yield* releasing(throwing(use), inner);
    });
    expect(await thrownBy(releasing(block, outer))).toBe(outer);
    expect([outer.suppressed, inner.suppressed]).toEqual([inner, use]);
  });

  it("in a group, for the siblings' releases and for what rejected at the same time", async () => {
    const [first, twin, second, third] = errors('first', 'twin', 'second', 'third');
    const tasks = [
      throwing(first),
      throwing(twin),
      releasing(never, second),
      releasing(never, third),
    ];
    expect(await thrownBy(Task.all(tasks))).toBe(first);
    expect(first.suppressed.errors).toEqual([twin, second, third]);
  });

  it('after an abort', async () => {
    const [inner, outer] = errors('inner', 'outer');
    const task = releasing(releasing(never, inner), outer);
    expect(await thrownBy(task, { signal: AbortSignal.timeout(1) })).toBe(outer);
    expect(outer.suppressed).toBe(inner);
  });

  it('only for its latest flight, and never if it is frozen', async () => {
    const [dead, frozen] = [new Error('dead'), Object.freeze(new Error('frozen'))];
    for (const name of ['a', 'b']) await thrownBy(releasing(throwing(name), dead));
    expect(dead.suppressed).toBe('b');
    expect(await thrownBy(releasing(throwing('a'), frozen))).toBe(frozen);
  });
});

it.each([
  ['all', (job) => Task.all([0, 1, 2].map(job), { concurrency: 1 })],
  ['each', (job) => Task.each([0, 1, 2], job)],
  ['each, three at once', (job) => Task.each([0, 1, 2], job, { concurrency: 3 })],
])("a queued task of %s starts in the group's context", async (_, group) => {
  const store = new AsyncLocalStorage();
  const seen = [];
  const job = doFn(Task, function* (n) {
    seen.push(store.getStore());
    store.enterWith(`tenant${n}`);
    if (n !== 1) yield* pause;
  });
  await store.run('root', () =>
    group(job)
      .tap(() => seen.push(store.getStore()))
      .run(),
  );
  expect(seen).toEqual(['root', 'root', 'root', 'root']);
});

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
    if (runs.length < 300)
      runs.push(
        Task.all([Task.all([Task.pure(1)]), ok(2)])
          .run()
          .catch(({ name }) => name),
      );
  };
  descend();
  for (const ending of await Promise.all(runs))
    expect([ok([[1], 2]), 'RangeError']).toContainEqual(ending);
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
