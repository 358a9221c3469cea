// Where Task.each goes beyond `for await`: it keeps the reason for a cancellation, and refuses what is used up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, err, ok, Task } from 'do-gen';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { after, boom, limited, never } from '../../support/tasks.js';

// It sends a line, and ends the answer only at /whole.
const server = createServer(({ url }, response) => {
  response.write('line\n');
  if (url === '/whole') response.end();
});
const download = (path, signal?) =>
  fetch(`http://127.0.0.1:${server.address().port}${path}`, { signal });

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

const forever = () => new Promise(() => {});

function lineThenSilence(signal) {
  const stream = new PassThrough({ signal });
  stream.write('line\n');
  return stream;
}

const asyncIterator = (close) => ({
  [Symbol.asyncIterator]: () => ({ next: async () => ({ value: 1 }), return: close }),
});

/** Each gives at least one item. Where it can, it then waits, and breaks when the signal fires. */
const sources = {
  'an array': () => [1, 2],
  'an iterator that throws when closed': function* () {
    try {
      for (;;) yield 1;
    } finally {
      boom();
    }
  },
  'an async generator': async function* (signal) {
    yield 1;
    await delay(60_000, undefined, { signal });
  },
  'an async generator that is stuck in a read': async function* () {
    yield 1;
    await forever();
  },
  'an async iterator that rejects when closed': () => asyncIterator(async () => boom()),
  "Node's stream": lineThenSilence,
  "Node's stream that never closes": () => {
    const stream = new Readable({ read() {}, destroy() {} });
    stream.push('line');
    return stream;
  },
  readline: (signal) => {
    const lines = createInterface({ input: lineThenSilence(signal) });
    // Lines are lost until readline has made its iterator.
    lines[Symbol.asyncIterator]();
    return lines;
  },
  'a web stream': (signal) =>
    new ReadableStream({
      start(controller) {
        controller.enqueue(1);
        signal.addEventListener('abort', () => controller.error(new Error('cut off')));
      },
    }),
  'a web stream that never closes': () =>
    new ReadableStream({ start: (controller) => controller.enqueue(1), cancel: forever }),
  'a fetch body': async (signal) => (await download('/', signal)).body,
  'a copy of a fetch body': async () => (await download('/')).clone().body,
};

describe.each(Object.entries(sources))('cancelling Task.each over %s', (name, open) => {
  const moments = name === 'an array' ? ['in a job'] : ['in a job', 'between jobs'];

  describe.each(moments)('%s', (moment) => {
    /** The task, and one that ends as `result` shortly after the first job has started. */
    function reading() {
      let start;
      const started = new Promise((resolve) => (start = resolve));
      const task = do_(Task, function* () {
        const items = yield* Task.promise((signal) => open(signal));
        yield* Task.each(items, () => (start(), moment === 'in a job' ? never : Task.sleep(0)));
      });
      return {
        task,
        soon: (result) => Task.promise(() => started).flatMap(() => after(5, result)),
      };
    }

    it("gives a timeout's failure on every try", async () => {
      const when = vi.fn(() => true);
      const tries = Task.retry(limited(reading().task, 40), { times: 1, when });
      expect([await tries.run(), when.mock.calls]).toEqual([err('late'), [['late', 1]]]);
    });

    it("gives a sibling's failure, and a race's winner", async () => {
      const [first, second] = [reading(), reading()];
      expect(await Task.all([first.task, first.soon(err('no'))]).run()).toEqual(err('no'));
      expect(await Task.race([second.task, second.soon(ok('won'))]).run()).toEqual(ok('won'));
    });

    it("rejects with an abort's reason", async () => {
      const { task, soon } = reading();
      const controller = new AbortController();
      void soon(ok())
        .tap(() => controller.abort('reason'))
        .run();
      await expect(task.run(controller)).rejects.toBe('reason');
    });
  });
});

describe('after a job has failed', () => {
  it('a timeout ends the wait for a stream that will not close', async () => {
    const stuck = Task.each(sources['a web stream that never closes'](), () => err('no'));
    expect(await limited(stuck, 5).run()).toEqual(err('late'));
  });

  it("an abort does not end the wait for an iterator's return", async () => {
    const controller = new AbortController();
    let isClosed = false;
    const slow = asyncIterator(async () => {
      controller.abort('reason');
      isClosed = await delay(30, true);
    });
    await expect(Task.each(slow, () => err('no')).run(controller)).rejects.toBe('reason');
    expect(isClosed).toBe(true);
  });

  it('each waits for a slow source to close', async () => {
    let isClosed = false;
    const slow = asyncIterator(async () => (isClosed = await delay(10, true)));
    expect([await Task.each(slow, () => err('no')).run(), isClosed]).toEqual([err('no'), true]);
  });

  it('a download that has broken meanwhile does not hide the failure', async () => {
    const controller = new AbortController();
    const { body } = await download('/', controller.signal);
    const job = () => (controller.abort(), after(1, err('no')));
    expect(await Task.each(body, job).run()).toEqual(err('no'));
  });
});

it('a cancelled each closes its cursor before the connection is released', async () => {
  const log = [];
  async function* rows() {
    try {
      yield 1;
    } finally {
      await delay(30);
      log.push('closed');
    }
  }
  const reading = Task.each(rows(), () => never);
  await limited(
    Task.bracket(
      ok(),
      () => reading,
      () => ok(log.push('released')),
    ),
    5,
  ).run();
  expect(log).toEqual(['closed', 'released']);
});

it('an iterator that ends just as the task is cancelled is not closed as well', async () => {
  const controller = new AbortController();
  const close = vi.fn();
  const next = () => {
    const end = Promise.resolve({ done: true });
    // The abort comes after each has seen the end, and before its next turn.
    queueMicrotask(() => controller.abort('reason'));
    return end;
  };
  const items = { [Symbol.asyncIterator]: () => ({ next, return: close }) };
  await expect(Task.each(items, ok).run(controller)).rejects.toBe('reason');
  expect(close).not.toHaveBeenCalled();
});

it.each([Symbol.iterator, Symbol.asyncIterator])('a broken iterator is not closed', async (key) => {
  const close = vi.fn();
  const items = { [key]: () => ({ next: boom, return: close }) };
  await expect(Task.each(items, ok).run()).rejects.toBe('boom');
  expect(close).not.toHaveBeenCalled();
});

it.each([Symbol.iterator, Symbol.asyncIterator])('a next() without a result is named', (key) =>
  expect(Task.each({ [key]: () => ({ next() {} }) }, ok).run()).rejects.toThrow(
    "Task.each got undefined from an iterator's next(). Return { done: false, value }, or { done: true } at the end.",
  ),
);

it('a missing file that is closed unread does not end the process', async () => {
  const controller = new AbortController();
  const stream = createReadStream('no such file');
  const task = Task.pure(0)
    .tap(() => controller.abort('reason'))
    .flatMap(() => Task.each(stream, ok));
  await expect(task.run(controller)).rejects.toBe('reason');
  await new Promise((resolve) => stream.on('close', resolve));
});

const oneShots = {
  'an iterator': () => [1, 2].values(),
  'an iterable with one iterator': () => {
    const iterator = [1, 2].values();
    return { [Symbol.iterator]: () => iterator };
  },
  'an async generator': async function* () {
    yield* [1, 2];
  },
  "Node's stream": () => Readable.from([1, 2]),
  readline: () => createInterface({ input: Readable.from(['a\nb\n']) }),
  'a web stream': () => Readable.toWeb(Readable.from([1, 2])),
  'a fetch body': async () => (await download('/whole')).body,
};

const importAll = doFn(Task, function* (rows, outcome) {
  yield* Task.each(rows, () => outcome);
});

describe.each(Object.entries(oneShots))('%s is refused', (_, open) => {
  // Nothing may be awaited between making a readline interface and reading it.
  const using = (use) => {
    const rows = open();
    return rows instanceof Promise ? rows.then(use) : use(rows);
  };

  it('on a retry', async () => {
    const retried = using((rows) => Task.retry(importAll(rows, err('down')), { times: 1 }).run());
    await expect(retried).rejects.toThrow(/can be read only once/);
  });

  it('by another task, after it was read to its end', () =>
    using(async (rows) => {
      expect(await importAll(rows, ok()).run()).toEqual(ok());
      await expect(importAll(rows, ok()).run()).rejects.toThrow(/can be read only once/);
    }));
});

it.each([[[1, 2]], [new Set([1, 2])], ['ab'], [asyncIterator(undefined)]])(
  '%o is read again from its start',
  async (rows) => {
    expect(await Task.retry(importAll(rows, err('down')), { times: 1 }).run()).toEqual(err('down'));
  },
);

it("Node's stream is refused once other code has read it to its end", async () => {
  const rows = Readable.from([1, 2]);
  await rows.toArray();
  await expect(importAll(rows, ok()).run()).rejects.toThrow(/can be read only once/);
});

it("a child's output is refused once Node has thrown it away", async () => {
  const child = spawn(process.execPath, ['-e', 'console.error("warning")']);
  await once(child, 'close');
  await expect(importAll(child.stderr, ok()).run()).rejects.toThrow(/can be read only once/);
});

it('a web stream that was locked at the first try can be read at the second', async () => {
  const rows = Readable.toWeb(Readable.from([1, 2]));
  const reader = rows.getReader();
  await expect(importAll(rows, ok()).run()).rejects.toThrow(/locked/);
  reader.releaseLock();
  expect(await Task.each(rows, err).run()).toEqual(err(1));
});
