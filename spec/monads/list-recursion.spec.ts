import { inspect } from 'node:util';
import { binder, do_, doFn, List } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { everyPath, nestedPrograms, runNested, TOO_LARGE } from '../support/nested-programs.js';

const $ = binder(List);

const byDoFn = (body) => doFn(List, body);
const inline =
  (body) =>
  (...args) =>
    do_(List, function* () {
      return yield* body(...args);
    });

describe.each([
  ['doFn', byDoFn],
  ['do_', inline],
])('a recursive List block, with %s,', (_, make) => {
  it('starts no more often than the size of its search times the square of its depth', () => {
    let starts = 0;
    const bits = make(function* (n, text) {
      starts++;
      if (n === 0) return text;
      const bit = yield* $(['0', '1']);
      return yield* $(bits(n - 1, text + bit));
    });
    const every = List.range(0, 256).map((n) => n.toString(2).padStart(8, '0'));
    expect(bits(8, '')).toEqual(every);
    expect(starts).toBeLessThan(256 * 8 ** 2);
  });

  it('may be mutually recursive, and take two recursive steps', () => {
    let starts = 0;
    const tree = make(function* (size) {
      starts++;
      return size === 0 ? null : yield* $(fork(size - 1));
    });
    const fork = make(function* (size) {
      starts++;
      const leftSize = yield* $(List.range(0, size + 1));
      return { left: yield* $(tree(leftSize)), right: yield* $(tree(size - leftSize)) };
    });
    expect(new Set(tree(7).map((shape) => JSON.stringify(shape))).size).toBe(429);
    expect(starts).toBeLessThan(429 * 14 ** 2);
  });
});

describe('the answers of a nested block', () => {
  const pairs = doFn(List, function* (items) {
    return [yield* $(items), yield* $(items)];
  });

  it("hold the branch's own objects", () => {
    const found = do_(List, function* () {
      const seats = [{ taken: 0 }, { taken: 0 }];
      for (const seat of yield* $(pairs(seats))) seat.taken++;
      return seats.map((seat) => seat.taken).join('');
    });
    expect(found).toEqual(['20', '11', '11', '02']);
  });

  it('keep what a helper with one answer does to its argument', () => {
    const bump = doFn(List, function* (counter) {
      counter.count += yield* $([1]);
    });
    const counts = do_(List, function* () {
      const counter = { count: 0 };
      yield* $(bump(counter));
      return counter.count + (yield* $([0, 10]));
    });
    expect(counts).toEqual([1, 11]);
  });

  it.each([
    ['prints', (all) => inspect(all), '[ [ 1, 1 ], [ 1, 2 ], [ 2, 1 ], [ 2, 2 ] ]'],
    ['clones', (all) => structuredClone(all).join(' '), '1,1 1,2 2,1 2,2'],
    ['lists the keys of', (all) => Object.keys(all).join(), '0,1,2,3'],
    ['tests', (all) => 3 in all, true],
    ['freezes', (all) => Object.freeze(all).join(' '), '1,1 1,2 2,1 2,2'],
    ['adds to', (all) => Object.defineProperty(all, 'length', { value: 5 }).length, 5],
    ['deletes from', (all) => delete all[0] && all.join(' '), ' 1,2 2,1 2,2'],
  ])('are all there for a later branch that %s them', (_, use, expected) => {
    const found = do_(List, function* () {
      const all = pairs([1, 2]);
      const [first, second] = yield* $(all);
      return first === 2 && second === 2 ? use(all) : yield* $([]);
    });
    expect(found).toEqual([expected]);
  });

  it('are all there for a closure that outlives the block', () => {
    const readers = do_(List, function* () {
      const all = pairs([1, 2]);
      yield* $(all);
      return () => `${all.join(' ')} ${all.length}`;
    });
    expect(readers.map((read) => read())).toEqual(Array(4).fill('1,1 1,2 2,1 2,2 4'));
  });

  it('stay those of one run if the nested block is random', () => {
    let draws = 0;
    const drawn = doFn(List, function* () {
      return yield* $([draws++, draws++, draws++]);
    });
    const found = do_(List, function* () {
      return yield* $(drawn());
    });
    expect(found).toEqual([0, 1, 2]);
  });

  it('are those that a fresh run of each path gives, whatever the block does with them', () => {
    const byPaths =
      (body) =>
      (...args) =>
        everyPath.run(() => body(...args));
    const make = (body, isInline) => (isInline ? inline : byDoFn)(body);
    fc.assert(
      fc.property(nestedPrograms, (program) => {
        let expected;
        try {
          expected = runNested(program, everyPath.$, byPaths);
        } catch (exception) {
          fc.pre(exception !== TOO_LARGE);
          throw exception;
        }
        expect(runNested(program, $, make, Infinity)).toEqual(expected);
      }),
    );
  });
});
