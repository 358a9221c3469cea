import { getEventListeners } from 'node:events';
import { mkdtemp, open, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, err, ok, Task } from 'do-gen';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const sleep = (ms) => Task.try((signal) => delay(ms, undefined, { signal }));
const never = Task.try(() => new Promise(() => {}));

describe('Task', () => {
  it('takes Task and Result steps in sync and async generators', async () => {
    const double = doFn(Task, async function* (n) {
      await delay(1);
      return (yield* ok(n)) + (yield Task.pure(n));
    });
    const task = do_(Task, function* () {
      const n = yield* double(yield* Task.try(async () => 2));
      return yield* err(n);
    });
    expect(await task.run()).toStrictEqual(err(4));
    expect(task).not.toHaveProperty('then');
  });

  it.each([
    ['map', (t) => t.map((n) => n + 1), ok(3), err('e')],
    ['flatMap', (t) => t.flatMap(err), err(2), err('e')],
    ['mapErr', (t) => t.mapErr((e) => e + '!'), ok(2), err('e!')],
    ['orElse', (t) => t.orElse(Task.pure), ok(2), ok('e')],
    ['swap', (t) => t.swap(), err(2), ok('e')],
  ])('%s', async (_, use, onOk, onErr) => {
    expect(await use(Task.fromResult(ok(2))).run()).toStrictEqual(onOk);
    expect(await use(Task.fromResult(err('e'))).run()).toStrictEqual(onErr);
  });

  it('turns a rejection or a throw into a failure only in Task.try', async () => {
    const boom = () => {
      throw 'boom';
    };
    expect(await Task.try(boom).run()).toEqual(err('boom'));
    expect(
      await Task.try(
        async () => boom(),
        (e) => [e],
      ).run(),
    ).toEqual(err(['boom']));
    await expect(Task.pure(1).map(boom).orElse(ok).run()).rejects.toBe('boom');
    await expect(Task.try(() => Promise.reject(), boom).run()).rejects.toBe('boom');
    const rejecting = do_(Task, async function* () {
      await Promise.reject('boom');
    });
    await expect(rejecting.run()).rejects.toBe('boom');
  });

  it('cleans up an async generator, with steps and awaits', async () => {
    const log = [];
    const task = do_(Task, async function* () {
      await using _ = { [Symbol.asyncDispose]: async () => log.push(await delay(1, 'disposed')) };
      try {
        yield* Task.fail('stop');
      } catch {
        log.push('catch');
      } finally {
        yield* sleep(1);
        log.push('finally');
      }
    });
    expect(await task.run()).toEqual(err('stop'));
    expect(log).toEqual(['finally', 'disposed']);
  });

  it.each([[() => 'success'], [(user) => user.name.length]])(
    'keeps the failure when a bare helper resumes its caller: %s',
    async (use) => {
      function* helper() {
        try {
          yield* Task.fail('stop');
        } finally {
          yield* sleep(1);
        }
      }
      const task = do_(Task, function* () {
        return use(yield* helper());
      });
      expect(await task.run()).toEqual(err('stop'));
    },
  );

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

  it('closes a real file when a later step fails', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'do-gen-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await writeFile(join(folder, 'index'), 'missing');
    let file;
    const task = do_(Task, function* () {
      file = yield* Task.try(() => open(join(folder, 'index')));
      try {
        const name = yield* Task.try(() => file.readFile('utf8'));
        return yield* Task.try(
          () => readFile(join(folder, name)),
          (e) => e.code,
        );
      } finally {
        yield* Task.try(() => file.close());
      }
    });
    expect(await task.run()).toEqual(err('ENOENT'));
    expect(file.fd).toBe(-1);
  });

  it('gives each run a real signal of its own, also when nothing can abort', async () => {
    const listening = Task.try((signal) => {
      signal.onabort = () => {};
      return delay(1, signal, { signal: AbortSignal.any([signal]) });
    });
    const runs = await Promise.all(Array.from({ length: 20 }, () => listening.run()));
    const signals = new Set(runs.map((run) => run.unwrap()));
    expect(signals.size).toBe(20);
    for (const signal of signals) {
      expect([signal.aborted, Object.hasOwn(signal, 'addEventListener')]).toEqual([false, false]);
    }
  });

  it('names a promise in place of an operation, and a signal in place of options', async () => {
    expect(() => Task.try(Promise.resolve())).toThrow(/needs a function, but got a Promise/);
    await expect(Task.pure(1).run(new AbortController().signal)).rejects.toThrow(
      'task.run({ signal: ',
    );
  });
});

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
