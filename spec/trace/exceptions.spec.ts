import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { binder, do_, doFn, ok, Parser, promised, readerT, Result, Seq, State, Task } from 'do-gen';
import { parse } from 'error-stack-parser-es';
import { buildSync } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';

/** The names in a stack that are this file's, as a real parser reads them. */
const namesIn = (error) =>
  parse(error)
    .filter(({ fileName }) => fileName?.includes('exceptions.spec'))
    .flatMap(({ functionName }) => functionName?.replace(/^(Object|Timeout)\./, '') ?? [])
    .filter((name) => !/^(async|_onTimeout|<anonymous>)$/.test(name));
const thrownBy = (promise) => Promise.resolve(promise).then(expect.unreachable, (error) => error);

// As a driver's does, it comes from a callback that has none of the program's frames.
const query = () => new Promise((_, reject) => setTimeout(() => reject(new Error('db'))));

const inner = doFn(Task, function* inner(operation = query) {
  yield* Task.promise(operation);
});
const outer = doFn(Task, function* outer(task) {
  yield* task;
});
async function handler(task) {
  await task.run();
}

function limitTo(frames) {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
  onTestFinished(() => void (Error.stackTraceLimit = limit));
}

describe('the programs at the top of error-trace.ts', () => {
  it('name both blocks that waited', async () => {
    const load = doFn(Task, function* load() {
      yield* Task.promise(query);
    });
    const page = doFn(Task, function* page() {
      yield* load();
    });
    expect(namesIn(await thrownBy(page().run()))).toEqual(['load', 'page']);
  });

  it('name neither of two runs that share a rejection', async () => {
    const cached = query();
    const user = doFn(Task, function* user() {
      yield* Task.promise(() => cached);
    });
    const cart = doFn(Task, function* cart() {
      yield* Task.promise(() => cached);
    });
    expect(namesIn(await thrownBy(Promise.all([user().run(), cart().run()])))).toEqual([]);
  });
});

describe('an exception names each block that it leaves, and then the callers', () => {
  it.each([
    ['a step', (task) => task],
    ['all', (task) => Task.all([task])],
    ['each', (task) => Task.each([1], () => task)],
    ['race', (task) => Task.race([task, Task.sleep(60_000)])],
    ['timeout', (task) => Task.timeout(task, 60_000, String)],
    ['retry', (task) => Task.retry(task, { times: 1 })],
    ['bracket', (task) => Task.bracket(ok(), () => task, ok)],
    [
      'within',
      (task) =>
        Task.within(
          (body) => body(),
          () => task,
        ),
    ],
    ['a run of its own', (task) => Task.from(() => task.run())],
  ])('through %s', async (_, around) => {
    const error = await thrownBy(handler(outer(around(inner()))));
    expect(namesIn(error)).toEqual(['inner', 'outer', 'async handler']);
  });

  it('from its own code, a Result block and helpers', async () => {
    const parsing = doFn(Result, function* parsing() {
      throw new Error('bad');
    });
    const thrower = doFn(Task, function* thrower() {
      yield* parsing();
    });
    function* helper() {
      yield* thrower();
    }
    const awaiting = doFn(Task, async function* awaiting() {
      yield* helper();
    });
    const error = await thrownBy(handler(awaiting()));
    expect(namesIn(error)).toEqual(['parsing', 'thrower', 'helper', 'awaiting', 'async handler']);
  });

  it('in a stack over Task', async () => {
    const service = doFn(readerT(Task), function* service() {
      yield* inner();
    });
    const error = await thrownBy(handler(outer(service().run({}))));
    expect(namesIn(error)).toEqual(['inner', 'service', 'outer', 'async handler']);
  });

  it('in promised blocks, with the async functions between them', async () => {
    const load = doFn(Async, function* load() {
      yield* $(query());
    });
    async function cached() {
      return await load();
    }
    const page = doFn(Async, async function* page() {
      yield* $(cached());
    });
    async function route() {
      await page();
    }
    expect(namesIn(await thrownBy(route()))).toEqual([
      'load',
      'async cached',
      'page',
      'async route',
    ]);
  });

  it('as far as it has got when a block catches it', async () => {
    const catching = do_(Task, function* catching() {
      try {
        yield* inner();
      } catch (error) {
        return namesIn(error);
      }
    });
    expect(await catching.run()).toEqual(ok(['inner', 'catching']));
  });
});

const Async = promised(Result);
const $ = binder(Async);
const framesOf = (stack) => stack.split('\n').slice(1);

describe('the frames that an error came with', () => {
  const nested = (depth, f) => (depth === 0 ? f() : nested(depth - 1, f));

  it.each([0, 4, 9, 30])('all stay, in order, when it is thrown %d calls deep', async (depth) => {
    limitTo(10);
    let original;
    const fail = () => {
      const error = new Error('bad');
      original = framesOf(error.stack);
      throw error;
    };
    const reading = doFn(Task, function* reading() {
      nested(depth, fail);
    });
    const error = await thrownBy(handler(outer(outer(reading()))));
    const frames = framesOf(error.stack);
    expect(frames.filter((frame) => original.includes(frame))).toEqual(original);
    expect(namesIn(error).slice(-3)).toEqual(['outer', 'outer', 'async handler']);
  });

  it('keep the plain function that called run, after the steps', async () => {
    limitTo(30);
    const throwing = doFn(Task, function* throwing() {
      throw new Error('bad');
    });
    function getUser() {
      return outer(throwing()).run();
    }
    expect(namesIn(await thrownBy(getUser()))).toEqual(['throwing', 'outer', 'getUser']);
  });

  it('show a promised block once if its step throws before its first await', async () => {
    async function findUser() {
      throw new Error('bad');
    }
    const greet = doFn(Async, function* greet() {
      yield* $(findUser());
    });
    const page = doFn(Async, function* page() {
      yield* $(greet());
    });
    expect(namesIn(await thrownBy(page()))).toEqual(['findUser', 'greet', 'page']);
  });

  it('take each promised step at its place among the async callers', async () => {
    async function findUser() {
      await null;
      throw new Error('bad');
    }
    const greet = doFn(Async, function* greet() {
      yield* $(findUser());
    });
    const page = doFn(Async, async function* page() {
      yield* ok();
      yield* $(greet());
    });
    async function route() {
      await page();
    }
    expect(namesIn(await thrownBy(route()))).toEqual(['findUser', 'greet', 'page', 'async route']);
  });
});

describe('an error that reaches two runs never shows both paths', () => {
  const later = async (promise, turns) => {
    for (let turn = 0; turn < turns; turn++) await null;
    return promise;
  };
  const named = (name, body) => Object.defineProperty(body, 'name', { value: name });
  const starters = {
    Task: (first, second, wait) => {
      const inside = doFn(
        Task,
        named(first, function* () {
          yield* Task.promise(wait);
        }),
      );
      return doFn(
        Task,
        named(second, function* () {
          yield* inside();
        }),
      )().run();
    },
    promised: (first, second, wait) => {
      const inside = doFn(
        Async,
        named(first, function* () {
          yield* $(wait());
        }),
      );
      return doFn(
        Async,
        named(second, function* () {
          yield* $(inside());
        }),
      )();
    },
    'async promised': (first, second, wait) => {
      const inside = doFn(
        Async,
        named(first, async function* () {
          yield* $(wait());
        }),
      );
      return doFn(
        Async,
        named(second, async function* () {
          yield* $(inside());
        }),
      )();
    },
  };
  const kinds = Object.keys(starters);

  it.each(kinds.flatMap((a) => kinds.map((b) => [a, b])))('in %s and %s', async (a, b) => {
    for (const lag of [-12, -3, -1, 0, 1, 3, 12]) {
      const shared = query();
      const lagging = (turns) => () =>
        shared.catch((error) => later(null, turns).then(() => Promise.reject(error)));
      const [error] = await Promise.all([
        thrownBy(starters[a]('user', 'profile', lagging(lag))),
        thrownBy(starters[b]('cart', 'checkout', lagging(-lag))),
      ]);
      expect(['', 'user,profile', 'cart,checkout']).toContain(namesIn(error).join());
    }
  });

  it('and one that is thrown again and again goes back to its own frames', async () => {
    const kept = new Error('kept');
    const { stack } = kept;
    const failing = inner(() => Promise.reject(kept));
    for (let turn = 0; turn < 3; turn++) await thrownBy(handler(outer(outer(failing))));
    expect(kept.stack).toBe(stack);
  });
});

it('keeps a message that holds a stack, and a stack that someone has changed', async () => {
  const message = 'failed:\n    at remote (server.js:1:1)';
  const editing = doFn(Task, function* editing(task) {
    try {
      yield* task;
    } catch (error) {
      error.stack = `Edited ${error.stack}`;
      throw error;
    }
  });
  const error = await thrownBy(
    handler(outer(editing(inner(() => Promise.reject(new Error(message)))))),
  );
  expect(error.stack).toContain(`Edited Error: ${message}\n`);
  expect(namesIn(error)).toEqual(expect.arrayContaining(['inner', 'editing', 'outer']));
});

it('keeps an edit of the stack when the error later reaches an unrelated run', async () => {
  const editing = doFn(Task, function* editing() {
    try {
      yield* inner();
    } catch (error) {
      error.stack = `Edited ${error.stack}`;
      throw error;
    }
  });
  const error = await thrownBy(outer(editing()).run());
  await thrownBy(inner(() => Promise.reject(error)).run());
  expect(error.stack).toMatch(/^Edited Error: db/);
});

it.each([
  ['a frozen error', Object.freeze(new Error('frozen'))],
  ['a plain object', { stack: 'Error\n    at somewhere (a.js:1:1)' }],
  [
    "another engine's error",
    Object.assign(new Error('x'), { stack: 'f@https://example.com/a.js:1:1\n' }),
  ],
  ['an error without a stack', Object.assign(new Error('x'), { stack: undefined })],
  ['a string', 'boom'],
])('%s passes untouched', async (_, exception) => {
  const { stack } = exception;
  expect(await thrownBy(handler(outer(inner(() => Promise.reject(exception)))))).toBe(exception);
  expect(exception.stack).toBe(stack);
});

it.each([
  [0, 0],
  [4, 20],
  [Infinity, 20],
])('with a limit of %d frames, a deep recursion adds %d steps', async (limit, steps) => {
  const deep = doFn(Task, function* level(n) {
    yield* n === 0 ? inner() : deep(n - 1);
  });
  limitTo(limit);
  const { stack } = await thrownBy(handler(deep(300)));
  expect(framesOf(stack).filter((frame) => /at (inner|level) /.test(frame))).toHaveLength(steps);
});

it.each([true, false])('keeps and adds frames in a bundle, where minify is %s', (minify) => {
  const folder = mkdtempSync(join(tmpdir(), 'do-gen-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const source = [
    "import { doFn, Task } from 'do-gen'; const cursor = { advance() { throw new Error('end'); } };",
    'const inner = doFn(Task, function* (n: number) {',
    '  yield* Task.sleep(n); cursor.advance();',
    '});',
    'const outer = doFn(Task, function* () {',
    '  yield* inner(1);',
    '});',
    'try { await outer().run(); } catch (error) { console.log(error.stack); }',
  ];
  const [entry, outfile] = ['main.ts', 'out.mjs'].map((name) => join(folder, name));
  writeFileSync(entry, source.join('\n'));
  const alias = { 'do-gen': './dist/esm/index.js' };
  buildSync({
    entryPoints: [entry],
    outfile,
    alias,
    bundle: true,
    minify,
    sourcemap: true,
    format: 'esm',
  });
  const stack = execFileSync(process.execPath, ['--enable-source-maps', outfile], {
    encoding: 'utf8',
  });
  const lines = parse({ stack })
    .filter(({ fileName }) => fileName?.endsWith('main.ts'))
    .map(({ lineNumber }) => lineNumber);
  expect(lines).toEqual([1, 3, 6, 8]);
});

it('a lazy value prints as what it is', () => {
  const named = (M) => do_(M, function* checkout() {});
  const values = [
    named(Task).map(String),
    named(State),
    named(Seq),
    named(readerT(Task)),
    named(Parser),
    Parser.text('a'),
    Task.pure(1),
  ];
  const shown = [
    'Task <checkout>',
    'State <checkout>',
    'Seq <checkout>',
    'readerT(Task) <checkout>',
    'Parser <checkout>',
    'Parser <"a">',
    'Task <anonymous>',
  ];
  expect(values.map((value) => inspect(value))).toEqual(shown);
  expect(values.map(String)).toEqual(shown);
});
