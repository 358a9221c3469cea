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

describe.each([
  ['doFn', byDoFn],
  ['do_', inline],
])('a List block that reads a nested array, with %s,', (_, make) => {
  const upTo = make(function* (n) {
    return yield* $(List.range(0, n));
  });

  it('gets the length of its own call after a cache has left another call out', () => {
    let kept;
    const found = do_(List, function* () {
      const [colours, sizes] = [(kept ??= upTo(3)), upTo(2)];
      if (sizes.length > 2) return 'too many';
      return `${yield* $(colours)}${yield* $(sizes)}`;
    });
    expect(found).toEqual(['00', '01', '10', '11', '20', '21']);
  });

  it.each([
    ['arrays', (all) => all, (all) => all.join('')],
    ['lengths', (all) => all.length, (length) => '0123'.slice(0, length)],
  ])("stores no other call's %s in a cache that evicts", (_, store, show) => {
    const cache = new Map([[4, store([0, 1, 2, 3])]]);
    const found = do_(List, function* () {
      if (!cache.has(4)) cache.set(4, store(upTo(4)));
      const stored = cache.get(4);
      const first = yield* $(upTo(3));
      if (first === 0) cache.clear();
      return `${first} ${show(stored)}`;
    });
    expect(found).toEqual(['0 0123', '1 0123', '2 0123']);
    expect(show(cache.get(4))).toBe('0123');
  });

  it('starts about as often as if every replay ran the nested search', () => {
    let starts = 0;
    const cheapest = make(function* (stage) {
      starts++;
      if (stage === 0) return 0;
      const before = cheapest(stage - 1);
      const best = Math.min(...before);
      const cost = yield* $(before);
      yield* $(cost === best ? [0] : []);
      return cost + (yield* $([1, 2]));
    });
    expect(cheapest(7)).toEqual([7, 8]);
    // Each level has three branches.
    expect(starts).toBeLessThan(2 * 3 ** 7);
  });
});

describe('a recursive doFn of List stays cheap', () => {
  const startsOf = (use) => {
    let starts = 0;
    const bit = doFn(List, function* () {
      return yield* $([0, 1]);
    });
    const bits = doFn(List, function* (chosen) {
      starts++;
      if (chosen.length === 8) return chosen.join('');
      const choices = bit();
      use.helper?.(choices);
      const rest = bits([...chosen, yield* $(choices)]);
      use.rest?.(rest, chosen.length);
      return yield* $(rest);
    });
    expect(new Set(bits([])).size).toBe(256);
    return starts;
  };

  it('if it reads the length of its own result', () => {
    expect(startsOf({ rest: (all) => all.length })).toBe(startsOf({}));
  });

  it.each([0, 7])('if it reads its own result only at depth %i', (only) => {
    const rest = (all, depth) => depth === only && all[0];
    expect(startsOf({ rest })).toBeLessThan(startsOf({}) * (only === 0 ? 256 : 4));
  });

  it("if it reads another block's array", () => {
    expect(startsOf({ helper: (all) => all[0] })).toBeLessThan(2 * startsOf({}));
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

  const people = doFn(List, function* () {
    return { age: yield* $([1, 2, 3]) };
  });

  it('include the very answer that was taken, for a closure', () => {
    const readers = do_(List, function* () {
      const all = people();
      const taken = yield* $(all);
      return () => all.indexOf(taken);
    });
    expect(readers.map((read) => read())).toEqual([0, 1, 2]);
  });

  it('can be read in an async function, a cache and a finally, none of which is cut short', async () => {
    const [others, open] = [new Map(), new Set()];
    const ages = do_(List, function* () {
      const all = people();
      const taken = yield* $(all);
      open.add(taken);
      try {
        if (!others.has(taken.age)) {
          const list = others.set(taken.age, []).get(taken.age);
          for (const other of all) if (other !== taken) list.push(other.age);
        }
        return (async () => all[0].age + taken.age)();
      } finally {
        if (all[2]) open.delete(taken);
      }
    });
    expect(await Promise.all(ages)).toEqual([2, 3, 4]);
    expect([...others.values()].join(' ')).toBe('2,3 1,3 1,2');
    expect(open.size).toBe(0);
  });

  it('are changed once for each branch, after a step that cannot be repeated', () => {
    const queue = [10, 20];
    const found = do_(List, function* () {
      const years = yield* $(queue.splice(0));
      const all = people();
      for (const person of all) person.age += years;
      return yield* $(all);
    });
    expect(found.map(({ age }) => age)).toEqual([11, 12, 13, 21, 22, 23]);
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

  it('are the same for sibling branches if the nested block could not swap its objects', () => {
    let id = 0;
    const games = doFn(List, function* () {
      const clubs = [{ host: {} }];
      const club = yield* $(clubs);
      const game = yield* $([{ id: id++ }, { host: club.host }]);
      if (!game.host) yield* $([]);
      // The zeros put the last item beyond what a snapshot of the answer holds.
      return [...Array(8).fill(0), clubs.includes(club)];
    });
    const found = do_(List, function* () {
      const answer = yield* $(games());
      yield* $([1, 2]);
      return answer;
    });
    expect(found).toEqual([...games(), ...games()]);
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
