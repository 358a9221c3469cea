import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, err, List, ok, Result, Task } from 'do-gen';
import { JSDOM } from 'jsdom';
import { describe, expect, it, vi } from 'vitest';

const U = Task.uninterruptible;
const never = Task.promise(() => new Promise(() => {}));
const pause = Task.promise(() => tick());
const only = doFn(Task, function* (task) {
  return yield* task;
});

const spellings = [
  ['as it is', (task) => task],
  ['with map', (task) => task.map((x) => x)],
  ['with mapErr', (task) => task.mapErr(String)],
  ['in a block', only],
  [
    'in an async block',
    doFn(Task, async function* (task) {
      return yield* task;
    }),
  ],
];

/** Aborts a task at its first pause. */
function aborted(task) {
  const controller = new AbortController();
  const running = task.run(controller);
  queueMicrotask(() => controller.abort('reason'));
  return expect(running).rejects.toBe('reason');
}
const outrun = async (task) =>
  expect(await Task.all([task, Task.try(() => Promise.reject('first'))]).run()).toEqual(
    err('first'),
  );

describe.each([
  ['an abort', aborted],
  ['a failing sibling', outrun],
])('after %s', (_, cancel) => {
  describe.each(spellings)('an uninterruptible step %s', (_, spell) => {
    it('releases in a finally that an await has led to', async () => {
      const release = vi.fn(() => tick());
      await cancel(
        do_(Task, async function* () {
          try {
            await tick();
          } finally {
            yield* spell(U(Task.promise(release)));
          }
        }),
      );
      expect(release).toHaveBeenCalledOnce();
    });

    it('hands over what it acquired', async () => {
      const released = [];
      await cancel(
        do_(Task, function* () {
          const lock = yield* spell(U(pause.map(() => 'lock')));
          try {
            yield* never;
          } finally {
            released.push(lock);
          }
        }),
      );
      expect(released).toEqual(['lock']);
    });

    it('runs on each turn of a loop', async () => {
      const write = vi.fn(() => tick());
      await cancel(
        do_(Task, function* () {
          for (let i = 0; i < 100; i++) yield* spell(U(Task.promise(write)));
        }),
      );
      expect(write).toHaveBeenCalledTimes(100);
    });
  });

  it('an async block that never waits is stopped after eight more steps', async () => {
    let turns = 0;
    await cancel(
      do_(Task, async function* () {
        while (turns++ < 100) yield* ok(await tick());
      }),
    );
    expect(turns).toBe(9);
  });
});

describe('cleanup', () => {
  it.each([
    ['a wait', (task) => task],
    ['a group', (task) => Task.timeout(task, 60_000, String)],
  ])("runs in the task's async context, after %s", async (_, around) => {
    const context = new AsyncLocalStorage();
    const seen = [];
    const noting = doFn(Task, function* (task) {
      try {
        yield* task;
      } finally {
        seen.push(context.getStore(), yield* pause.map(() => context.getStore()));
      }
    });
    const controller = new AbortController();
    const running = context.run('A', () => noting(around(noting(never))).run(controller));
    context.run('B', () => controller.abort('reason'));
    await expect(running).rejects.toBe('reason');
    expect(seen).toEqual(['A', 'A', 'A', 'A']);
  });

  it('unwinds groups that are nested 10,000 deep', async () => {
    let open = 0;
    const controller = new AbortController();
    const deep = doFn(Task, function* (n) {
      open++;
      try {
        if (n === 0) setImmediate(() => controller.abort('reason'));
        yield* n === 0 ? never : Task.all([deep(n - 1)]);
      } finally {
        open--;
      }
    });
    await expect(deep(10_000).run(controller)).rejects.toBe('reason');
    expect(open).toBe(0);
  });

  it('may take any number of other steps', async () => {
    let steps = 0;
    const step = Task.promise(async () => steps++);
    await aborted(
      do_(Task, function* () {
        try {
          yield* never;
        } finally {
          while (steps < 5000) yield* step;
        }
      }),
    );
    expect(steps).toBe(5000);
  });
});

describe('a closed block that runs on', () => {
  const message = /block "poll" was closed but keeps running/;
  const swallowing = (M, work) =>
    do_(M, function* poll($) {
      for (;;) {
        try {
          try {
            yield* $(work);
          } finally {
            JSON.parse('{');
          }
        } catch {
          continue;
        }
      }
    });

  it('is given up when a catch swallows the abort', async () => {
    const controller = new AbortController();
    const running = swallowing(Task, pause).run(controller);
    controller.abort();
    await expect(running).rejects.toThrow(message);
  });

  it('is given up when a catch swallows a failure', async () => {
    expect(() => swallowing(Result, err('e'))).toThrow(message);
    expect(() => swallowing(List, [])).toThrow(message);
    await expect(swallowing(Task, err('e')).run()).rejects.toThrow(message);
  });

  it("is given up when a bare helper's finally resumes the loop", async () => {
    function* helper() {
      try {
        yield* pause;
      } finally {
        yield* Task.promise(async () => {});
      }
    }
    const controller = new AbortController();
    const running = do_(Task, function* poll() {
      for (;;) yield* helper();
    }).run(controller);
    controller.abort();
    await expect(running).rejects.toThrow(message);
  });
});

describe('signals', () => {
  it.each([
    [(signal) => signal],
    [(...args) => args[0]],
    [(signal = undefined) => signal],
    [vi.fn((signal) => signal)],
    [((_, signal) => signal).bind(null, 0)],
  ])('reach an operation however it declares them: case %#', async (operation) => {
    const controller = new AbortController();
    const { value: signal } = await Task.try(operation).run();
    const aborting = Task.try(operation).tap((live) => {
      controller.abort('reason');
      throw live.reason;
    });
    expect(signal).toBeInstanceOf(AbortSignal);
    await expect(aborting.run(controller)).rejects.toBe('reason');
  });

  it('fire for earlier operations, unless those were uninterruptible', async () => {
    const signals = [];
    const keep = Task.promise((signal) => signals.push(signal));
    const controller = new AbortController();
    const task = do_(Task, function* () {
      yield* keep;
      yield* Task.retry(Task.timeout(Task.all([keep]), 60_000, String), { times: 1 });
      yield* U(keep);
      yield* U(Task.race([keep]));
      yield* Task.promise(() => controller.abort('reason'));
    });
    await expect(task.run(controller)).rejects.toBe('reason');
    expect(signals.map(({ reason }) => reason)).toEqual(['reason', 'reason', undefined, undefined]);
  });

  it("may be jsdom's, which have no throwIfAborted", async () => {
    const controller = new new JSDOM().window.AbortController();
    expect(controller.signal.throwIfAborted).toBeUndefined();
    expect(await pause.run(controller)).toEqual(ok());
    const running = never.run(controller);
    controller.abort('reason');
    await expect(running).rejects.toBe('reason');
    await expect(pause.run(controller)).rejects.toBe('reason');
  });

  it('may have no reason', async () => {
    const signal = { aborted: true, addEventListener() {} };
    await expect(pause.run({ signal })).rejects.toHaveProperty('name', 'AbortError');
  });
});
