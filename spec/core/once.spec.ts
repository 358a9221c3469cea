import { binder, defineMonad, do_, doFn, List, ok, promised, Result, Seq, Task } from 'do-gen';
import fc from 'fast-check';
import * as rx from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { oncePrograms, runOnceProgram, withCallsOnce } from '../support/once-programs.js';
import { bare, copied, defined, outcome, shipped } from '../support/subjects.js';
import { Continuation, Distribution, Tree } from '../support/user-monads.js';

const LazyChoice = defineMonad({ ...Continuation });
const branching = [
  ...[...shipped, ...copied, ...bare].filter(({ name }) => /List|Seq|Tree|Distribution/.test(name)),
  ...defined,
  {
    name: 'a lazy dictionary that branches',
    M: LazyChoice,
    among: (items) => (k) => items.flatMap((item) => k(item)),
    observe: (m) => m((answer) => [answer]),
  },
];
/** Whether a replay keeps track of objects, which a dictionary without `defineMonad` does not. */
const hasSwaps = ({ M }) => /List|Seq/.test(M.name ?? '') || Object.hasOwn(M, '~driver');

describe.each(branching)('$.once in $name', (subject) => {
  it('gives what nested binds give, and calls its function as often', () =>
    fc.assert(
      fc.property(oncePrograms.map(withCallsOnce), (program) => {
        expect(runOnceProgram(subject, program, 'blocks')).toStrictEqual(
          runOnceProgram(subject, program, 'binds'),
        );
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 3 },
    ));
});

describe.each(branching.filter(hasSwaps))('$.once in $name', (subject) => {
  it('gives the same inside a block that is a plain step', () =>
    fc.assert(
      fc.property(oncePrograms, (program) => {
        expect(runOnceProgram(subject, program, 'blocks').answers).toStrictEqual(
          runOnceProgram(subject, program, 'binds').answers,
        );
      }),
    ));
});

describe.each([...shipped, ...copied, ...bare])('$.once in $name', (subject) => {
  it('calls its function at the step, with no this and no arguments', async () => {
    const log = [];
    await outcome(subject, () =>
      do_(subject.M, function* ($) {
        const { once } = $;
        const later = once(function (...args) {
          log.push(['second', this, args]);
          return subject.M.pure(2);
        });
        yield* once(() => (log.push('first'), subject.M.pure(1)));
        yield* later;
      }),
    );
    expect(log.slice(0, 2)).toStrictEqual(['first', ['second', undefined, []]]);
  });
});

describe('$.once', () => {
  const Chance = defineMonad(Distribution);
  const $ = binder(List);

  it('lets a recursion in any dictionary start about as often as it has branches', () => {
    const $ = binder(Chance);
    let starts = 0;
    const heads = doFn(Chance, function* (coins) {
      starts++;
      if (coins === 0) return 0;
      const before = yield* $.once(() => heads(coins - 1));
      return before + (yield* $([0, 1].map((side) => [side, 0.5])));
    });
    const chanceOfThree = heads(6).reduce((sum, [n, chance]) => sum + (n === 3 ? chance : 0), 0);
    expect(chanceOfThree).toBe(20 / 64);
    expect(starts).toBe(127);
  });

  it('makes a List recursion that filters its array linear', () => {
    let starts = 0;
    const cheapest = doFn(List, function* (stage) {
      starts++;
      if (stage === 0) return 0;
      const cost = yield* $.once(() => {
        const before = cheapest(stage - 1);
        return before.filter((each) => each === Math.min(...before));
      });
      return cost + (yield* $([1, 2]));
    });
    expect(cheapest(10)).toEqual([10, 11]);
    expect(starts).toBe(21);
  });

  it('is not called again when a List replay runs one path of a nested block', () => {
    const make = vi.fn(() => [{ id: 1 }, { id: 2 }]);
    const inner = doFn(List, function* () {
      return (yield* $.once(make)).id;
    });
    const answers = do_(List, function* () {
      return `${yield* $(inner())}${yield* $(['a', 'b'])}`;
    });
    expect(answers).toEqual(['1a', '1b', '2a', '2b']);
    expect(make).toHaveBeenCalledOnce();
  });

  it('does not upset the count by which a List replay finds a later nested search', () => {
    let starts = 0;
    const digits = doFn(List, function* () {
      starts++;
      return yield* $(List.range(0, 10));
    });
    const pairs = do_(List, function* () {
      return [yield* $.once(() => digits()), yield* $(digits())];
    });
    expect(pairs).toHaveLength(100);
    // Eleven whole searches, and one path for each of the 90 replays that pass the second step.
    expect(starts).toBe(11 * 10 + 90);
  });

  it('keeps the objects of a branch together through two nested List blocks', () => {
    const holder = doFn(List, function* (team) {
      return yield* $.once(() => [{ team }]);
    });
    const passOn = doFn(List, function* (team) {
      return yield* $(holder(team));
    });
    const answers = do_(List, function* () {
      const team = yield* $([{}]);
      const held = yield* $(passOn(team));
      yield* $([1, 2]);
      return held.team === team;
    });
    expect(answers).toEqual([true, true]);
  });

  it("never gives its own function in place of the step's", () => {
    const item = () => 'item';
    const tree = do_(defineMonad(Tree), function* ($) {
      const got = yield* $.once(() => Tree.pure(item));
      yield* $({ forks: [1, 2].map(Tree.pure) });
      return got;
    });
    expect(tree).toEqual({ forks: [item, item].map(Tree.pure) });
  });

  it("does not let a cached search's item make another block throw", () => {
    const lengths = doFn(List, function* (words) {
      return words[yield* $.once(() => Object.keys(words))].length;
    });
    let kept;
    const answers = do_(List, function* () {
      const [first, second] = [(kept ??= lengths({ a: 'x', b: 'xx' })), lengths({ c: 'xxx' })];
      return `${yield* $(first)}${yield* $(second)}`;
    });
    expect(answers).toEqual(['13', '23']);
  });

  it('reads a changing variable once in a block over RxJS', () => {
    const Rx = defineMonad({ pure: rx.of, bind: (m, f) => m.pipe(rx.switchMap((a) => f(a))) });
    const [box, moves, offsets] = [{ left: 10 }, new rx.Subject(), []];
    do_(Rx, function* ($) {
      const start = yield* $.once(() => rx.of(box.left));
      return start + (yield* $(moves));
    }).subscribe((left) => offsets.push((box.left = left)));
    [1, 2, 3].forEach((dx) => moves.next(dx));
    expect(offsets).toEqual([11, 12, 13]);
  });

  it.each([List, Seq])('does not stop $name from rebuilding the objects of later steps', (M) => {
    const places = do_(M, function* ($) {
      yield* $.once(() => [() => 'a function may hold anything']);
      const teams = [{}, {}];
      return teams.indexOf(yield* $(teams));
    });
    expect([...places]).toEqual([0, 1]);
  });

  it.each([List, Seq])('does not stop $name from rebuilding the objects of earlier steps', (M) => {
    const teachers = [{ greet() {} }, { pupils: Array.from({ length: 5000 }, () => ({})) }];
    const places = do_(M, function* ($) {
      const rooms = [{}, {}];
      const room = yield* $(rooms);
      yield* $.once(() => teachers);
      return rooms.indexOf(room);
    });
    expect([...places]).toEqual([0, 0, 1, 1]);
  });

  it("gives a List block's own objects back to it from a nested block, in linear time", () => {
    let starts = 0;
    const orders = doFn(List, function* (items) {
      starts++;
      if (items.length === 0) return [];
      const first = yield* $(items);
      return [first, ...(yield* $.once(() => orders(items.filter((item) => item !== first))))];
    });
    const places = do_(List, function* () {
      const people = Array.from({ length: 5 }, () => ({}));
      return (yield* $(orders(people))).map((person) => people.indexOf(person));
    });
    // A search, and then one path of six blocks for each later answer.
    const inSearch = starts - 119 * 6;
    starts = 0;
    expect(places).toEqual(orders([0, 1, 2, 3, 4]));
    expect(inSearch).toBeLessThanOrEqual(2 * starts);
  });

  it('keeps a plain recursive step cheap beside items that hold its answers', () => {
    const startsOf = (depth) => {
      let starts = 0;
      const chains = doFn(List, function* (n) {
        starts++;
        if (n === 0) return {};
        const rest = yield* $(chains(n - 1));
        return yield* $.once(() => [{ rest }, { rest }]);
      });
      expect(chains(depth)).toHaveLength(2 ** depth);
      return starts;
    };
    // Each of the 2 ** 6 answers replays a path of six blocks, a few times over.
    expect(startsOf(6)).toBeLessThan(2 ** 6 * 6 * 5);
  });

  it.each([List, Seq])('shares its items between the branches of $name', (M) => {
    const items = do_(M, function* ($) {
      const item = yield* $.once(() => [{}]);
      yield* $([1, 2, 3]);
      return item;
    });
    expect(new Set(items).size).toBe(1);
  });

  it.each([List, Seq])('catches ten thousand exceptions in a row in $name', (M) => {
    const counts = do_(M, function* ($) {
      let caught = 0;
      for (let turn = 0; turn < 10_000; turn++) {
        try {
          yield* $.once(() => {
            throw turn;
          });
        } catch (exception) {
          caught += +(exception === turn);
        }
      }
      return caught + (yield* $([0, 1]));
    });
    expect([...counts]).toEqual([10_000, 10_001]);
  });

  it('is $(m) in a Result block that a List block replays', () => {
    const answers = do_(List, function* () {
      const sum = do_(Result, function* ($) {
        return 1 + (yield* $.once(() => ok(2)));
      });
      return sum.unwrap() * (yield* $([1, 10]));
    });
    expect(answers).toEqual([3, 30]);
  });

  it('works after an await', async () => {
    const body = async function* ($) {
      await null;
      return yield* $.once(() => ok(1));
    };
    expect(await do_(Task, body).run()).toEqual(ok(1));
    expect(await do_(promised(Result), body)).toEqual(ok(1));
  });
});
