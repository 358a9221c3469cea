import { all, err, firstOf, foldM, guard, kleisli, List, map2, none, ok, Option } from 'do-gen';
import { Result, Seq, some, State, stateT, Task, traverse } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { bare, outcome, shipped } from '../support/subjects.js';

const positive = (n) => (n > 0 ? ok(n) : err(n));
const inRange = (radix, limit) => (text) =>
  some(parseInt(text, radix)).filter((n) => n < limit && n.toString(radix) === text);

describe('traverse, all and foldM', () => {
  it.each([...shipped, ...bare])('equal nested binds in $name', (subject) => {
    const { M, choice } = subject;
    const nested = ([n, ...rest], values) =>
      n === undefined ? M.pure(values) : M.bind(choice(n), (a) => nested(rest, [...values, a]));
    return fc.assert(
      fc.asyncProperty(fc.array(fc.nat(50), { maxLength: 4 }), async (items) => {
        const expected = await outcome(subject, () => nested(items, []));
        const append = (values, n) => M.bind(choice(n), (a) => M.pure([...values, a]));
        expect(await outcome(subject, () => traverse(M, items, choice))).toEqual(expected);
        expect(await outcome(subject, () => all(M, items.map(choice)))).toEqual(expected);
        expect(await outcome(subject, () => foldM(M, items, [], append))).toEqual(expected);
      }),
      { numRuns: 25 },
    );
  });

  it('stop calling f after a failure', () => {
    const f = vi.fn(positive);
    expect(traverse(Result, [1, -1, 2, -4], f)).toEqual(err(-1));
    expect(f.mock.calls).toEqual([
      [1, 0],
      [-1, 1],
    ]);
  });

  it('parse ports', () => {
    const port = inRange(10, 2 ** 16);
    expect(traverse(Option, ['80', '443', '8080'], port)).toEqual(some([80, 443, 8080]));
    expect(traverse(Option, ['80', '70000'], port)).toEqual(none);
  });

  it.each(shipped.filter(({ M }) => [Option, Result, State, Task].includes(M)))(
    'take a million items in $name',
    { tags: 'slow' },
    async ({ M, observe }) => {
      const items = List.range(0, 1_000_000);
      const last = (m) => observe(M.map(m, (values) => values.at(-1)));
      expect(await last(traverse(M, items, M.pure))).toEqual(await observe(M.pure(999_999)));
      expect(await last(all(M, items.map(M.pure)))).toEqual(await observe(M.pure(999_999)));
      expect(await last(foldM(M, items, [0], ([n]) => M.pure([n + 1])))).toEqual(
        await observe(M.pure(1e6)),
      );
    },
  );

  it('make lazy values that can run twice from a one-shot iterator', () => {
    const f = vi.fn(State.pure);
    const m = traverse(State, [1, 2].values(), f);
    expect(f).not.toHaveBeenCalled();
    expect([m.run(0)[0], m.run(0)[0]]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  it('keep the keys of a record, whatever they are', () => {
    const key = Symbol();
    const [first, second] = all(List, { ['__proto__']: [1, 2], constructor: [3], [key]: [4] });
    expect(Object.entries(first)).toEqual([
      ['__proto__', 1],
      ['constructor', 3],
    ]);
    expect([second['__proto__'], second[key]]).toEqual([2, 4]);
    expect(Object.getPrototypeOf(first)).toBe(Object.prototype);
  });

  it('name bad arguments', () => {
    expect(() => traverse(Result, [1], some)).toThrow(/step of Result, but got an Option/);
    expect(() => traverse(Result, ok([1]), ok)).toThrow(/collection of items, but got a Result/);
    expect(() => all(Result, new Map([[1, ok(1)]]))).toThrow(/plain object, but got a Map/);
  });
});

describe('map2, kleisli, guard and firstOf', () => {
  it('map2 needs both', () => {
    const add = (a, b) => a + b;
    expect([map2(Option, some(2), some(3), add), map2(Option, some(2), none, add)]).toEqual([
      some(5),
      none,
    ]);
    expect(map2(List, [1, 2], [10, 20], add)).toEqual([11, 21, 12, 22]);
  });

  it('kleisli runs left to right', () => {
    const composed = kleisli(
      Result,
      (a, b) => positive(a - b),
      (n) => positive(n - 2),
    );
    expect([composed(5, 1), composed(2, 1), composed(1, 5)]).toEqual([ok(2), err(-1), err(-4)]);
  });

  it('guard fails as the monad does', () => {
    expect([guard(List, true), guard(List, false)]).toEqual([[undefined], []]);
    expect([guard(Option, false), guard(Result, false, 'no')]).toEqual([none, err('no')]);
    expect(() => guard(State, true)).toThrow(/dictionary with fail, and State has none/);
  });

  it('firstOf stops at the first success', () => {
    const thunks = ['x', '67', '1010101010', '101010'].map((text) => () => inRange(2, 256)(text));
    const last = vi.fn(() => JSON.parse('{'));
    expect(firstOf(Option, ...thunks, last)).toEqual(some(42));
    expect(last).not.toHaveBeenCalled();
    expect(
      firstOf(
        Result,
        () => err(1),
        () => err(2),
      ),
    ).toEqual(err(2));
    expect(firstOf(Option)).toEqual(none);
  });

  it('firstOf follows alt in the other monads', async () => {
    const first = vi.fn(() => Task.fail(1));
    const task = firstOf(Task, first, () => ok(2));
    expect(first).not.toHaveBeenCalled();
    expect(await task.run()).toEqual(ok(2));
    expect(
      firstOf(
        List,
        () => [1],
        () => [2],
      ),
    ).toEqual([1, 2]);
    expect([
      ...Seq.take(
        firstOf(
          Seq,
          () => [1],
          () => JSON.parse('{'),
        ),
        1,
      ),
    ]).toEqual([1]);
    const P = stateT(Result);
    expect(firstOf(P, ...Array(50_000).fill(P.fail), P.get).run(1)).toEqual(ok([1, 1]));
  });

  it('firstOf names a value in place of a thunk, and a monad without alt', () => {
    expect(() => firstOf(Option, some(1))).toThrow(/a function, but got an Option/);
    expect(() => firstOf(State, State.get)).toThrow(/dictionary with alt/);
  });
});
