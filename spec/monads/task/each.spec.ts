import { EventEmitter, on } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { err, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { collect } from '../../support/collect.js';

const pause = Task.promise(() => tick());

function* counting(log, end = Infinity) {
  try {
    for (let n = 0; n < end; n++) yield (log.push(`pull ${n}`), n);
  } finally {
    log.push('closed');
  }
}
async function* later(items) {
  for (const item of items) yield await tick(item);
}

describe.each([
  ['an iterable', (items) => items],
  ['an async iterable', later],
])('Task.each over %s', (_, source) => {
  it('pulls an item only when it has room, one at a time by default', async () => {
    const log = [];
    const job = (n, index) => pause.tap(() => log.push(`done ${n} at ${index}`));
    expect(await Task.each(source(counting(log, 2)), job).run()).toEqual(ok());
    expect(log).toEqual(['pull 0', 'done 0 at 0', 'pull 1', 'done 1 at 1', 'closed']);
  });

  it.each([1, 3, Infinity])('keeps a concurrency of %d', async (concurrency) => {
    const log = [];
    let [done, most] = [0, 0];
    const job = () =>
      Task.sleep(30).tap(
        () => (most = Math.max(most, log.filter((line) => line !== 'closed').length - done++)),
      );
    await Task.each(source(counting(log, 5)), job, { concurrency }).run();
    expect([done, most]).toEqual([5, Math.min(5, concurrency)]);
  });

  it('cancels the rest at a failure, and closes the source', async () => {
    const log = [];
    const job = (n) =>
      Task.bracket(
        ok(),
        () => (n === 1 ? err('no') : Task.sleep(60_000)),
        (_, { kind }) => pause.tap(() => log.push(kind)),
      );
    expect(await Task.each(source(counting(log)), job, { concurrency: 2 }).run()).toEqual(
      err('no'),
    );
    expect(log.toSorted()).toEqual(['abort', 'closed', 'failure', 'pull 0', 'pull 1']);
  });

  it('throws what the source throws, also when it is closed', async () => {
    function* broken() {
      try {
        yield 1;
      } finally {
        throw 'boom';
      }
    }
    await expect(Task.each(source(broken()), ok).run()).rejects.toBe('boom');
    await expect(Task.each(source(broken()), err).run()).rejects.toBe('boom');
  });

  it('lets a timeout or a signal end a source without end', async () => {
    const endless = Task.each(source(counting({ push() {} })), ok);
    expect(await Task.timeout(endless, 5, () => 'late').run()).toEqual(err('late'));
    const aborted = Task.each(source(counting({ push() {} })), ok).run({
      signal: AbortSignal.timeout(5),
    });
    await expect(aborted).rejects.toHaveProperty('name', 'TimeoutError');
  });
});

describe('an abort closes an idle source:', () => {
  const abort = async (items) => {
    const running = Task.each(items, ok).run({ signal: AbortSignal.timeout(5) });
    await expect(running).rejects.toHaveProperty('name', 'TimeoutError');
  };

  it("Node's stream", async () => {
    const stream = new PassThrough();
    await abort(stream);
    expect(stream.destroyed).toBe(true);
  });

  it('a web stream', async () => {
    let isCancelled = false;
    const stream = new ReadableStream({ cancel: () => void (isCancelled = true) });
    await abort(stream);
    expect([isCancelled, stream.locked]).toEqual([true, false]);
  });

  it('events', async () => {
    const emitter = new EventEmitter();
    await abort(on(emitter, 'data'));
    expect(emitter.listenerCount('data')).toBe(0);
  });

  it('an async generator, once its await is over', async () => {
    const log = [];
    let wake;
    async function* stuck() {
      try {
        yield await new Promise((resolve) => (wake = resolve));
      } finally {
        log.push('closed');
      }
    }
    await abort(stuck());
    wake();
    await tick();
    expect(log).toEqual(['closed']);
  });
});

it('reads a web stream to its end', async () => {
  const [seen, stream] = [[], Readable.toWeb(Readable.from([1, 2]))];
  await Task.each(stream, (n) => ok(seen.push(n))).run();
  expect([seen, stream.locked]).toEqual([[1, 2], false]);
});

it('runs again over an array, and refuses to over what is spent', async () => {
  const twice = (items) => Task.retry(Task.each(items, err), { times: 1 }).run();
  expect(await twice([1, 2])).toEqual(err(1));
  await expect(twice([1, 2].values())).rejects.toThrow(/can be read only once/);
  await expect(twice(Readable.from([1, 2]))).rejects.toThrow(/can be read only once/);
});

it("keeps none of a stream's million rows, nor their values", { tags: 'slow' }, async () => {
  function* rows() {
    for (let id = 0; id < 1_000_000; id++) yield { id };
  }
  const samples = [];
  let alive;
  const job = (row) => {
    if (row.id % 1000 === 0) samples.push(new WeakRef(row));
    if (row.id < 999_999) return Task.promise(async () => row);
    return Task.promise(collect).tap(() => (alive = samples.filter((ref) => ref.deref()).length));
  };
  await Task.each(Readable.from(rows()), job, { concurrency: 8 }).run();
  expect([samples.length, alive]).toEqual([1000, 0]);
});
