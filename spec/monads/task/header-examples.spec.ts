// The programs with which the files of lib/monads/task and lib/machine explain themselves.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { setImmediate as tick, setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, err, ok, Seq, Task } from 'do-gen';
import { expect, it, vi } from 'vitest';

const save = () => ok();

it('fiber.ts: an abort ends a wait, but not the wait of cleanup', async () => {
  const [log, controller] = [[], new AbortController()];
  const unlock = () => tick().then(() => log.push('unlocked'));
  const job = do_(Task, function* () {
    try {
      yield* Task.sleep(60_000);
    } finally {
      yield* Task.promise(unlock);
    }
  });
  const running = job.run(controller);
  controller.abort('reason');
  await expect(running).rejects.toBe('reason');
  expect(log).toEqual(['unlocked']);
});

it('fiber.ts: a cancelled promise that settles does not resume the cleanup', async () => {
  const [log, controller] = [[], new AbortController()];
  const job = do_(Task, function* () {
    try {
      yield* Task.promise(() => delay(1, 'stale'));
    } finally {
      log.push(yield* Task.promise(() => delay(10, 'unlocked')));
    }
  });
  const running = job.run(controller);
  controller.abort('reason');
  await expect(running).rejects.toBe('reason');
  expect(log).toEqual(['unlocked']);
});

it('run.ts: a stack trace shows the function that awaits the run', async () => {
  async function checkout() {
    await Task.sleep(1)
      .map(() => {
        throw new Error('boom');
      })
      .run();
  }
  expect(await checkout().catch(({ stack }) => stack)).toContain('at async checkout');
});

it('trigger.ts: an aborted task goes on in its own async context', async () => {
  const [store, log, controller] = [new AsyncLocalStorage(), vi.fn(), new AbortController()];
  const job = do_(Task, function* () {
    try {
      yield* Task.sleep(60_000);
    } finally {
      log(store.getStore());
    }
  });
  const running = store.run('request', () => job.run(controller));
  store.run('shutdown', () => controller.abort());
  await expect(running).rejects.toHaveProperty('name', 'AbortError');
  expect(log.mock.calls).toEqual([['request']]);
});

it('event-loop-turn.ts: a timeout ends a loop over resolved promises', async () => {
  const spin = do_(Task, function* () {
    // The bound makes this fail, and not hang, if the timer never fires.
    for (let n = 0; n < 5_000_000; n++) yield* Task.promise(async () => 1);
  });
  expect(await Task.timeout(spin, 10, () => 'late').run()).toEqual(err('late'));
});

it('block.ts: an abort stops a block that only awaits', async () => {
  const [check, controller] = [vi.fn(() => tick()), new AbortController()];
  const running = do_(Task, async function* () {
    for (let n = 0; n < 100; n++) yield* ok(await check());
  }).run(controller);
  controller.abort('reason');
  await expect(running).rejects.toBe('reason');
  expect(check).toHaveBeenCalledTimes(9);
});

it('group.ts: a race ends after the cleanup of its loser', async () => {
  const log = [];
  const lock = ok();
  const unlock = () => Task.sleep(1).tap(() => log.push('unlocked'));
  await Task.race([Task.bracket(lock, () => Task.sleep(60_000), unlock), Task.sleep(1)]).run();
  expect(log).toEqual(['unlocked']);
});

it('each.ts: a timeout does not wait for a stream that cannot finish closing', async () => {
  const response = new Response(new ReadableStream());
  const limited = Task.timeout(Task.each(response.clone().body, save), 10, () => 'late');
  expect(await limited.run()).toEqual(err('late'));
});

it('item-source.ts: a stream is closed during a pending read', async () => {
  const idleStream = new Readable({ read() {} });
  await Task.timeout(Task.each(idleStream, save), 10, () => 'late').run();
  expect(idleStream.destroyed).toBe(true);
});

it('signal.ts: an abort reaches what a finished fiber has started', async () => {
  const [stopDownload, controller] = [vi.fn(), new AbortController()];
  const fetch = async (_, { signal }) => {
    signal.addEventListener('abort', stopDownload);
    return { text: () => tick().then(() => controller.abort('reason')) };
  };
  const request = Task.timeout(
    Task.try((signal) => fetch('url', { signal })),
    1000,
    () => 'late',
  );
  const running = request
    .flatMap((response) => Task.promise(() => response.text()))
    .run(controller);
  await expect(running).rejects.toBe('reason');
  expect(stopDownload).toHaveBeenCalledOnce();
});

it('within.ts: a failure rolls back, and stays a failure', async () => {
  const rollBack = vi.fn((exception) => Promise.reject(exception));
  const db = { transaction: (body) => body('tx').catch(rollBack) };
  const order = Task.within(
    (body) => db.transaction(body),
    () => err('sold out'),
  );
  expect(await order.run()).toEqual(err('sold out'));
  expect(rollBack).toHaveBeenCalledOnce();
});

it("no-value.ts: the caller of a closed helper cannot use the helper's value", async () => {
  const greet = vi.fn();
  function* load() {
    try {
      return yield* err('missing');
    } finally {
      yield* Task.sleep(1);
    }
  }
  const greeting = do_(Task, function* () {
    const user = yield* load();
    greet(user.name);
  });
  expect(await greeting.run()).toEqual(err('missing'));
  expect(greet).not.toHaveBeenCalled();
});

it('suppressed.ts: an exception from cleanup carries the one that it replaces', async () => {
  const [queryError, closeError] = [new Error('query'), new Error('close')];
  const query = Task.bracket(
    ok(),
    () => {
      throw queryError;
    },
    () => {
      throw closeError;
    },
  );
  await expect(query.run()).rejects.toBe(closeError);
  expect(closeError.suppressed).toBe(queryError);
});

it("dictionary.ts: a replay finds its own objects among a block's arguments", () => {
  const same = doFn(Seq, function* (user) {
    return user;
  });
  const answers = do_(Seq, function* ($) {
    const user = {};
    const got = yield* $(same(user));
    yield* $([1, 2]);
    return got === user;
  });
  expect([...answers]).toEqual([true, true]);
});
