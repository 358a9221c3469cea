// Values are iterable so that `yield*` takes them. Tools that iterate must still read them rightly.
import { expect as chai } from 'chai';
import { do_, err, none, ok, Option, Result } from 'do-gen';
import { some, State, Task } from 'do-gen';
import { expect as jest30 } from 'expect';
import { expect as jest29 } from 'expect-29';
import { describe, expect, it } from 'vitest';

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
