// Where an abort stops a task, and what runs after it.
import { getEventListeners } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as tick, setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, err, ok, Task } from 'do-gen';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { limited, never, pause } from '../../support/tasks.js';

const U = Task.uninterruptible;
const sleep = (ms) => Task.try((signal) => delay(ms, undefined, { signal }));

describe('aborting a Task', () => {
  /** Runs the task, aborts it once it has paused, and expects the reason. */
  async function abort(task, ready = () => delay(5)) {
    const controller = new AbortController();
    const running = task.run({ signal: controller.signal });
    await ready();
    controller.abort('reason');
    await expect(running).rejects.toBe('reason');
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  }

  it('runs nothing if the signal is already aborted', async () => {
    const body = vi.fn(function* () {});
    await expect(do_(Task, body).run({ signal: AbortSignal.abort('early') })).rejects.toBe('early');
    expect(body).not.toHaveBeenCalled();
  });

  it('reaches the operation, and finishes cleanup uninterrupted, innermost first', async () => {
    const log = [];
    const guarded = doFn(Task, function* (name, task) {
      try {
        yield* task;
        log.push('later');
      } catch {
        log.push('catch');
      } finally {
        yield* Task.all([sleep(5)]);
        log.push(name);
      }
    });
    const pending = Task.try(
      (signal) => new Promise(() => (signal.onabort = () => log.push(signal.reason))),
    );
    await abort(guarded('outer', guarded('inner', pending).orElse(ok)));
    expect(log).toEqual(['reason', 'inner', 'outer']);
  });

  it('does not interrupt the cleanup after a failure', async () => {
    const log = [];
    const task = do_(Task, function* () {
      try {
        yield* err('stop');
      } finally {
        yield* sleep(40);
        log.push('cleaned');
      }
    });
    await abort(task.orElse(() => Task.promise(() => log.push('recovered'))));
    expect(log).toEqual(['cleaned']);
  });

  it('waits for an await, then stops at the next wait', async () => {
    const log = [];
    const inner = do_(Task, async function* () {
      log.push(await delay(40, 'awaited'));
    });
    await abort(
      do_(Task, function* () {
        yield* inner;
        yield* Task.promise(() => log.push('later'));
      }),
    );
    expect(log).toEqual(['awaited']);
  });

  it.each([
    ['the block', (stop) => (stop(), ok())],
    ['an operation', (stop) => Task.try(() => (stop(), Promise.reject('late')))],
  ])('stops at once when %s aborts its own run', async (_, step) => {
    const controller = new AbortController();
    const later = vi.fn();
    const task = do_(Task, function* () {
      yield* step(() => controller.abort('reason'));
      later();
    });
    await expect(task.run(controller)).rejects.toBe('reason');
    expect(later).not.toHaveBeenCalled();
  });

  it('lets an uninterruptible task finish, and hands its value to the block', async () => {
    const log = [];
    const task = do_(Task, function* () {
      const resource = yield* Task.uninterruptible(sleep(40).map(() => 'resource'));
      try {
        yield* never;
      } finally {
        log.push(resource);
      }
    });
    await abort(task);
    expect(log).toEqual(['resource']);
  });

  it('takes an uninterruptible step in a finally that the abort finds under way', async () => {
    const log = [];
    const task = do_(Task, async function* () {
      try {
        await delay(40);
      } finally {
        yield* Task.uninterruptible(sleep(1));
        log.push('cleaned');
      }
    });
    await abort(task);
    expect(log).toEqual(['cleaned']);
  });

  it('rejects with an exception from cleanup, and still cleans up further out', async () => {
    const log = [];
    const inner = do_(Task, function* () {
      try {
        yield* never;
      } finally {
        throw 'boom';
      }
    });
    const outer = do_(Task, function* () {
      try {
        yield* inner;
      } finally {
        yield* sleep(1);
        log.push('outer');
      }
    });
    await expect(outer.run({ signal: AbortSignal.timeout(5) })).rejects.toBe('boom');
    expect(log).toEqual(['outer']);
  });

  it('fetches from a server, and hangs up on it', async () => {
    let hanging;
    const server = createServer((request, response) =>
      request.url === '/next' ? response.end('/hang') : (hanging = response),
    );
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => void server.close().closeAllConnections());
    const get = doFn(Task, function* (path) {
      const url = `http://127.0.0.1:${server.address().port}${path}`;
      const response = yield* Task.try((signal) => fetch(url, { signal }));
      return yield* Task.try(() => response.text());
    });

    const { signal } = new AbortController();
    expect(await get('/next').run()).toEqual(ok('/hang'));
    expect(await get('/next').run({ signal })).toEqual(ok('/hang'));
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await abort(get('/next').flatMap(get), () => vi.waitUntil(() => hanging, 20_000));
    await vi.waitUntil(() => hanging.closed, 20_000);
  });
});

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
