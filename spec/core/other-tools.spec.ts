// Values are iterable so that `yield*` takes them. Tools that iterate must still read them rightly.
import { execFileSync } from 'node:child_process';
import { expect as chai } from 'chai';
import { do_, doFn, err, Lens, Monoid, none, ok, Option, Reader, readerT, Result } from 'do-gen';
import { Seq, some, State, Task, writer } from 'do-gen';
import { expect as jest30 } from 'expect';
import { expect as jest29 } from 'expect-29';
import { Children, createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { reactive, readonly, ref } from 'vue';

const inBlock = (M, finish) => (check) =>
  finish(
    do_(M, function* () {
      check();
    }),
  );

describe.each([
  ['outside a block', (check) => check()],
  ['in a Result block', inBlock(Result, () => {})],
  ['in an Option block', inBlock(Option, () => {})],
  ['in a State block', inBlock(State, (m) => expect(m.run('kept')[1]).toBe('kept'))],
  ['in a Task block', inBlock(Task, (m) => m.run())],
])('%s', (_, where) => {
  const values = () => [
    ...[ok, err, some, Task.pure, Task.fail, State.put].flatMap((wrap) =>
      [1, 2, new Set([1]), new Set([2]), new Map([['k', ok(1)]]), none].map((a) => wrap(a)),
    ),
    none,
    new Map([['k', ok(1)]]),
    new Set([some(1)]),
  ];

  it.each([
    ['chai', (a, b) => chai(a).to.deep.equal(b)],
    ['vitest', (a, b) => expect(a).toEqual(b)],
    ['jest 29', (a, b) => jest29(a).toEqual(b)],
    ['jest 30', (a, b) => jest30(a).toEqual(b)],
    ['jest 29, strictly', (a, b) => jest29(a).toStrictEqual(b)],
    ['jest 30, strictly', (a, b) => jest30(a).toStrictEqual(b)],
  ])('%s finds each value equal to its twin and to no other', async (_, assertEqual) => {
    const verdicts = [];
    await where(() => {
      const [left, right] = [values(), values()];
      for (const [i, a] of left.entries()) {
        for (const j of new Set([i, i ^ 1, (i + 6) % left.length, left.length - 3])) {
          if (j >= right.length) continue;
          const { ok: passed } = Result.try(() => assertEqual(a, right[j]));
          verdicts.push({ i, j, passed });
        }
      }
    });
    expect(verdicts.length).toBeGreaterThan(100);
    expect(verdicts.filter(({ i, j, passed }) => passed !== (i === j))).toEqual([]);
  });

  it('recursive flattening ends', () => {
    const flatten = (x) => (Object(x)[Symbol.iterator] ? [...x].flatMap(flatten) : [x]);
    return where(() => expect(flatten([ok(1), none, Task.pure(1), State.get()])).toHaveLength(4));
  });
});

describe.each([jest29, jest30])("jest's toMatchObject", (jest) => {
  it('matches part of a value against a plain object', () => {
    jest(ok({ a: 1, b: 2 })).toMatchObject({ ok: true, value: { a: 1 } });
    expect(() => jest(ok({ a: 1 })).toMatchObject({ value: { a: 2 } })).toThrow();
    expect(() => jest(ok({ a: 1 })).toMatchObject(ok({ a: 2 }))).toThrow();
  });
});

it('a synchronous helper takes steps after an await', async () => {
  function* helper() {
    return (yield* ok(1)) + (yield* Task.pure(2));
  }
  const task = do_(Task, async function* () {
    await null;
    return yield* helper();
  });
  expect(await task.run()).toEqual(ok(3));
});

it.each([[ok(1)], [none], [Task.pure(1)]])('React names %o as no child', (value) => {
  const message = /Objects are not valid as a React child/;
  expect(() => renderToString(createElement('p', null, value))).toThrow(message);
  expect(() => Children.toArray(value)).toThrow(message);
});

it.each(['development', 'production'])(
  "React's server sends values as their fields in %s",
  (mode) => {
    // The server's half of React loads only under this condition.
    const printed = execFileSync(
      process.execPath,
      ['--conditions=react-server', 'spec/support/react-server.js'],
      { encoding: 'utf8', env: { ...process.env, NODE_ENV: mode }, stdio: 'pipe' },
    );
    const fields = [
      { ok: true, value: 42 },
      { ok: false, error: { cause: { some: false } } },
      { some: true, value: [{ ok: true, value: 'a Date' }] },
    ];
    expect(JSON.parse(printed)).toEqual({ alone: fields, answers: fields, props: fields });
  },
);

it('a snapshot names the class', () => {
  expect(ok(none)).toMatchInlineSnapshot(`
    Result {
      "ok": true,
      "value": Option {
        "some": false,
      },
    }
  `);
});

describe.each([
  ['ref', (value) => ref(value).value],
  ['reactive', reactive],
  ['readonly', readonly],
])("behind Vue's %s", (_, proxy) => {
  it('programs run', async () => {
    const [App, Log] = [readerT(Task), writer(Monoid.sum)];
    expect(await proxy(Task.pure(1)).run()).toEqual(ok(1));
    expect(await proxy(Task.all([Task.try(async () => 1)])).run()).toEqual(ok([1]));
    expect(await proxy(App.ask()).run(2).run()).toEqual(ok(2));
    expect(proxy(State.modify((n) => n + 1)).run(1)).toEqual([undefined, 2]);
    expect(proxy(Reader.ask()).run(1)).toBe(1);
    expect(proxy(Log.tell(3)).run()).toEqual([undefined, 3]);
    expect([...proxy(Seq.take(Seq.range(0), 2))]).toEqual([0, 1]);
  });

  it('values are steps, and wholes of a lens', async () => {
    const sum = (M) =>
      doFn(M, function* (a, b) {
        return (yield* proxy(a)) + (yield* proxy(b));
      });
    expect(sum(Result)(ok(1), ok(2))).toEqual(ok(3));
    expect(sum(Option)(some(1), none)).toEqual(none);
    expect(await sum(Task)(Task.pure(1), ok(2)).run()).toEqual(ok(3));
    expect(Lens.prop()('a').set(proxy({ a: 1, b: 2 }), 3)).toEqual({ a: 3, b: 2 });
  });
});
