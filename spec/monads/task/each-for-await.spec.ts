// The model of Task.each is `for await`. Both loops must see the same items, end alike, and leave a source alike.
import { spawn } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Duplex, PassThrough, Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { endings, forAwait, taskEach } from '../../support/task-loops.js';

// A source is a function of `isBroken`, which asks for an error in place of its end.
// It gives the items, and a function that describes the state in which they were left.

const end = (isBroken) => {
  if (isBroken) throw 'broken';
  return { done: true };
};

const logged = (open) => (isBroken) => {
  const log = [];
  return [open(log, isBroken), () => [...log]];
};

const handWritten = (key, wrap, hasReturn = true) =>
  logged((log, isBroken) => {
    const rest = ['a', 'b'];
    const next = () => (log.push('next'), rest.length ? { value: rest.shift() } : end(isBroken));
    // In Node 26, and not in 20, `for await` calls `return` after a sync `next` has thrown. So that is not compared.
    const close = () => (isBroken || log.push('return'), { done: true });
    return { [key]: () => ({ next: wrap(next), return: hasReturn ? wrap(close) : undefined }) };
  });
const slowly = (f) => () => delay(3).then(f);

const streamState = (stream) => () => ({ isDestroyed: stream.destroyed });

/** A Node stream that gives an item only when it is asked, after `prepare` has put it in some state. */
const nodeStream =
  (prepare = () => {}, options = {}) =>
  async (isBroken) => {
    const rest = ['a', 'b'];
    const stream = new Readable({
      objectMode: true,
      highWaterMark: 0,
      read() {
        if (rest.length === 0 && isBroken) this.destroy('broken');
        else this.push(rest.shift() ?? null);
      },
      ...options,
    });
    await prepare(stream);
    return [stream, streamState(stream)];
  };

const webStream =
  (prepare = () => {}) =>
  async (isBroken) => {
    const rest = ['a', 'b'];
    let isCancelled = false;
    const pull = (controller) => {
      if (rest.length > 0) controller.enqueue(rest.shift());
      else if (end(isBroken)) controller.close();
    };
    const cancel = () => void (isCancelled = true);
    const stream = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
    await prepare(stream);
    return [stream, () => ({ isCancelled, isLocked: stream.locked })];
  };

const child = (code) => spawn(process.execPath, ['-e', code]);

/** The sources that give `a` and `b`, and can break after that. */
const breakable = {
  'a generator': logged(function* (log, isBroken) {
    try {
      yield* ['a', 'b'];
      end(isBroken);
    } finally {
      log.push('closed');
    }
  }),
  'an async generator that closes slowly': logged(async function* (log, isBroken) {
    try {
      yield* ['a', 'b'];
      end(isBroken);
    } finally {
      await delay(20);
      log.push('closed');
    }
  }),
  'an iterator': handWritten(Symbol.iterator, (f) => f),
  'an iterator without return': handWritten(Symbol.iterator, (f) => f, false),
  'an async iterator': handWritten(Symbol.asyncIterator, slowly),
  'an async iterator without return': handWritten(Symbol.asyncIterator, slowly, false),
  'an async iterator that gives no promises': handWritten(Symbol.asyncIterator, (f) => f),
  'a new Node stream': nodeStream(),
  'a paused Node stream': nodeStream((stream) => stream.pause()),
  'a Node stream without autoDestroy': nodeStream(undefined, { autoDestroy: false }),
  "a Node stream's iterator that leaves it open": async (isBroken) => {
    const [stream, state] = await nodeStream()(isBroken);
    return [stream.iterator({ destroyOnReturn: false }), state];
  },
  'a web stream': webStream(),
  "a web stream's iterator that leaves it open": async (isBroken) => {
    const [stream, state] = await webStream()(isBroken);
    return [stream.values({ preventCancel: true }), state];
  },
  readline: (isBroken) => {
    const input = new PassThrough();
    const lines = createInterface({ input });
    // Lines are lost until readline has made its iterator.
    lines[Symbol.asyncIterator]();
    input.write('a\nb\n');
    setImmediate(() => (isBroken ? input.destroy('broken') : input.end()));
    return [lines, () => lines.listenerCount('line')];
  },
  'events.on': (isBroken) => {
    const emitter = new EventEmitter();
    const events = on(emitter, 'item', { close: ['end'] });
    for (const item of ['a', 'b']) emitter.emit('item', item);
    emitter.emit(isBroken ? 'error' : 'end', 'broken');
    return [events, () => emitter.eventNames()];
  },
};

const others = {
  'an array': () => [['a', 'b']],
  'an empty array': () => [[]],
  'an array whose asyncIterator is null': () => [
    Object.assign(['a', 'b'], { [Symbol.asyncIterator]: null }),
  ],
  'events.on, with an emitter that stays open': () => {
    const emitter = new EventEmitter();
    const events = on(emitter, 'item', { close: ['end'] });
    emitter.emit('item', 'a');
    const timer = setTimeout(() => emitter.emit('end'), 200);
    return [events, () => (clearTimeout(timer), emitter.eventNames())];
  },
  'a partly read Node stream': nodeStream((stream) => stream.read()),
  'a destroyed Node stream': nodeStream((stream) => once(stream.destroy(), 'close')),
  'a Node stream that has failed': nodeStream((stream) => once(stream.destroy('early'), 'error')),
  'an empty Node stream': nodeStream((stream) => stream.push(null)),
  'an empty Node stream that has ended': nodeStream((stream) => {
    stream.push(null);
    return once(stream.resume(), 'close');
  }),
  'a duplex stream that ends with its first item, and is still writable': () => {
    const stream = new Duplex({ read() {}, write() {}, autoDestroy: false });
    stream.push('a');
    stream.push(null);
    return [stream, streamState(stream)];
  },
  'a file': () => {
    const stream = createReadStream('LICENSE');
    return [stream, streamState(stream)];
  },
  'a missing file': () => [createReadStream('no such file')],
  'a partly read web stream': webStream(async (stream) => {
    const reader = stream.getReader();
    await reader.read();
    reader.releaseLock();
  }),
  'a locked web stream': webStream((stream) => stream.getReader()),
  'a cancelled web stream': webStream((stream) => stream.cancel()),
  'a web stream that has failed': () => {
    const stream = new ReadableStream({ start: (controller) => controller.error('early') });
    return [stream, () => ({ isLocked: stream.locked })];
  },
  "a child's stdout": () => {
    const { stdout } = child('console.log("a")');
    return [stdout, streamState(stdout)];
  },
  "a child's empty stderr, after its stdout": async (_, loop) => {
    const quiet = child('console.log("a")');
    await Promise.all([loop(quiet.stdout, 'complete'), once(quiet, 'close')]);
    return [quiet.stderr, streamState(quiet.stderr)];
  },
};

/** Runs both loops, each on a source of its own, and gives what they agree on. */
async function compare(open, ending, isBroken = false) {
  async function observe(loop) {
    const [items, state] = await open(isBroken, loop);
    return { ...(await loop(items, ending)), state: state?.() };
  }
  const model = await observe(forAwait);
  expect(await observe(taskEach)).toEqual(model);
  return model;
}

describe.each(Object.entries(breakable))('Task.each is like for await over %s', (_, open) => {
  it.each([
    ['complete', 'complete', ['a', 'b']],
    ['failure', 'failure', ['a']],
    ['exception', 'threw boom', ['a']],
    ['cancellation', 'cancellation', ['a']],
  ])('ending: %s', async (ending, outcome, seen) => {
    expect(await compare(open, ending)).toMatchObject({ outcome, seen });
  });

  it('ending: an error from the source', async () => {
    expect(await compare(open, 'complete', true)).toMatchObject({ outcome: 'threw broken' });
  });
});

describe.each(Object.entries(others))('Task.each is like for await over %s', (_, open) => {
  it.each(endings)('ending: %s', async (ending) => void (await compare(open, ending)));
});
