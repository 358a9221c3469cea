import * as doGen from 'do-gen';
import { binder, defineMonad, do_, doFn, guard, Identity, List, Seq, stateT } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clubMonads, clubPrograms, keepsLocals, runClub } from '../support/club-programs.js';
import { collect } from '../support/collect.js';

const stack = stateT(List);

describe.each([
  { name: 'List', M: List },
  { name: 'a copy of List', M: { ...List, bind: (m, f) => m.flatMap(f) } },
  { name: 'Seq', M: Seq },
  { name: 'stateT(List)', M: stack, lift: stack.lift, read: (m) => m.run(0).map(([a]) => a) },
])('replay in $name', ({ M, lift = Identity.pure, read = (m) => [...m] }) => {
  const run = (body) => read(do_(M, ($) => body((items) => $(lift(items)))));

  it("gives a branch its own run's objects, also if it changes them", () => {
    const games = run(function* ($) {
      const teams = ['A', 'B', 'C'].map((name) => ({ name, games: 0 }));
      const home = yield* $(teams);
      home.games++;
      const away = yield* $(teams.filter((team) => team !== home));
      away.games++;
      return home.name + away.name + teams.map((team) => team.games).join('');
    });
    expect(games.join(' ')).toBe('AB110 AC101 BA110 BC011 CA101 CB011');
  });

  let counter = 0;
  const jobs = () => [{ job: 1 }, { job: 2 }, { job: 3 }];
  it.each([
    ['a random number', () => () => [Math.random()], 1],
    ['an object with a new id', () => () => [{ user: { id: counter++ } }], 1],
    ['new bytes', () => () => [Uint8Array.of(counter++ % 256)], 1],
    ['new URLs', () => () => [new URL(`https://example.com/${counter++}`)], 1],
    [
      'an id in the hundredth field',
      () => () => [
        { ...Object.fromEntries(List.range(0, 99).map((n) => [`f${n}`, n])), id: counter++ },
      ],
      1,
    ],
    ['a new date', () => () => [new Date(counter++)], 1],
    [
      'a queue that it empties',
      (queue = jobs()) =>
        () =>
          queue.splice(0),
      3,
    ],
    [
      'a queue that it shifts',
      (queue = jobs()) =>
        () => [queue.shift()],
      1,
    ],
    [
      'a list that it turns round',
      (all = [{}, {}]) =>
        () => [...all.reverse()],
      2,
    ],
  ])('keeps the recorded value of a step over %s', (_, prepare, distinct) => {
    const step = prepare();
    const answers = run(function* ($) {
      const value = yield* $(step());
      yield* $([1, 2, 3]);
      return value;
    });
    expect(answers).toHaveLength(3 * distinct);
    expect(answers).not.toContain(undefined);
    expect(new Set(answers).size).toBe(distinct);
  });

  it('keeps the recorded value of a step that changes only in length, far from its start', () => {
    let ids = List.range(0, 10);
    const taken = run(function* ($) {
      const job = yield* $(ids.map((id) => ({ id })));
      ids = ids.filter((id) => id !== 8);
      return job.id + (yield* $(['a', 'b']));
    });
    expect(taken.slice(-4)).toEqual(['8a', '8b', '9a', '9b']);
  });

  it('keeps the recorded value of a step whose object gains a field', () => {
    const settings = { theme: 'dark' };
    const keys = run(function* ($) {
      const copy = yield* $([{ ...settings }]);
      settings.isSeen = true;
      yield* $([1, 2]);
      return Object.keys(copy).join();
    });
    expect(keys).toEqual(['theme', 'theme']);
  });

  it('gives sibling branches the same object when the block reorders its array', () => {
    const names = run(function* ($) {
      const teams = ['C', 'A', 'B'].map((name) => ({ name }));
      const { name } = yield* $(teams);
      teams.reverse();
      return name + (yield* $([1, 2]));
    });
    expect(names.join('')).toMatch(/^(?:(\w)1\1[2]){3}$/);
  });

  it('keeps what an impure step holds together with what other steps give', () => {
    const log = [];
    const same = run(function* ($) {
      try {
        log.push('enter');
        const club = yield* $([{ players: [{}, {}] }]);
        const game = yield* $(club.players.map((host) => ({ id: counter++, host })));
        return game.host === (yield* $(club.players));
      } finally {
        log.push('exit');
      }
    });
    expect(same).toEqual([true, false, false, true]);
    expect(log.join(' ')).toMatch(/^(?:enter exit ?)+$/);
  });

  it('swaps no object that the kept answer of an earlier step holds', () => {
    const same = run(function* ($) {
      const players = [{}];
      // With a swap before it, `game` is searched for aliases before the step over `players`.
      yield* $([{}]);
      const game = yield* $([{ id: counter++, host: players[0] }]);
      const player = yield* $(players);
      yield* $([1, 2]);
      return game.host === player;
    });
    expect(same).toEqual([true, true]);
  });

  it('matches objects that the block changes, however large they are', () => {
    const marks = run(function* ($) {
      const boards = List.range(0, 20).map(() => ({ cells: Array(500).fill(0) }));
      const board = yield* $(boards);
      board.cells[499] += yield* $([1, 2]);
      return boards.includes(board) && board.cells[499];
    });
    expect(marks.join('')).toBe('12'.repeat(20));
  });

  it("calls no getter, iterator or species of the user's", () => {
    const trap = () => {
      throw new Error('called');
    };
    class Ids extends Set {
      [Symbol.iterator] = trap;
      get size() {
        return trap();
      }
    }
    class Rows extends Array {
      static get [Symbol.species]() {
        return trap();
      }
    }
    class Counter {
      #n = 0;
      get next() {
        return ++this.#n;
      }
    }
    const numbers = run(function* ($) {
      const { counter } = yield* $([
        { counter: new Counter(), ids: new Ids([1]), rows: Rows.of(1) },
      ]);
      yield* $([1, 2]);
      return counter.next;
    });
    expect(numbers).toEqual([1, 1]);
  });

  it('reads no more of large data from outside than of small', () => {
    const readsOf = (size) => {
      let reads = 0;
      const members = new Proxy(
        Array.from({ length: size }, () => ({})),
        { get: (target, key) => (reads++, target[key]) },
      );
      const users = [{ members }, { members }];
      run(function* ($) {
        return [yield* $(users), yield* $([...users]), yield* $([{ members }]), yield* $([1, 2])];
      });
      return reads;
    };
    expect(readsOf(10_000)).toBe(readsOf(100));
  });

  it('calls no field that is a getter, and takes objects in a circle', () => {
    const same = run(function* ($) {
      const node = {
        get trap() {
          throw new Error('read');
        },
      };
      node.self = node;
      const taken = yield* $([node]);
      yield* $([1, 2]);
      return taken === node;
    });
    expect(same).toEqual([true, true]);
  });
});

it.each([
  ['a Map', (table) => table],
  ['the start of a Map', (table) => Seq.take(table, 2)],
])("gives a Seq branch its own run's keys of %s", (_, step) => {
  const scores = do_(Seq, function* ($) {
    const table = new Map([1, 2].map((score) => [{}, score]));
    const [team] = yield* $(step(table));
    return table.get(team) * (yield* $([1, 10]));
  });
  expect([...scores]).toEqual([1, 10, 2, 20]);
});

const parse = (line) => ({ players: line.split(' ').map((name) => ({ name })) });

it.each([List, Seq])('gives a nested block of $name the objects of one run', (M) => {
  const $ = binder(M);
  const pairs = doFn(M, function* (players) {
    const [a, b] = [yield* $(players), yield* $(players)];
    yield* $(guard(M, a.name < b.name));
    return [a, b];
  });
  const games = do_(M, function* () {
    const club = yield* $(['ann bob cy'].map(parse));
    const [a, b] = yield* $(pairs(club.players));
    const referee = yield* $(club.players);
    yield* $(guard(M, referee !== a && referee !== b));
    return `${a.name}-${b.name}/${referee.name}`;
  });
  expect([...games]).toEqual(['ann-bob/cy', 'ann-cy/bob', 'bob-cy/ann']);
});

it("keeps a stack's state together with what the steps give", () => {
  const orders = do_(stack, function* () {
    const club = yield* stack.lift(['a b c'].map(parse));
    for (let turn = 0; turn < 3; turn++) {
      const player = yield* stack.lift(club.players);
      const used = yield* stack.get();
      yield* guard(stack, !used.includes(player));
      yield* stack.put([...used, player]);
    }
  });
  const names = orders.run([]).map(([, used]) => used.map(({ name }) => name).join(''));
  expect(names).toEqual(['abc', 'acb', 'bac', 'bca', 'cab', 'cba']);
});

it('keeps a value together with a swapped object that lies beyond what it reads', () => {
  const same = do_(Seq, function* ($) {
    const club = yield* $([parse('a')]);
    const far = yield* $(Seq.map([0], () => [...Array(50_000).fill(0), club.players[0]]));
    yield* $([1, 2]);
    return far.at(-1) === club.players[0];
  });
  expect([...same]).toEqual([true, true]);
});

describe.each(Object.entries(clubMonads(doGen)))('a random block of %s', (_, monad) => {
  const agrees = (size, numRuns) => () =>
    fc.assert(
      fc.property(clubPrograms(size), (program) => {
        fc.pre(!keepsLocals(program));
        const { block, binds } = runClub(doGen, monad, program);
        expect(block).toEqual(binds);
      }),
      { numRuns },
    );
  it('over 3 objects gives what its nested binds give', agrees(3, 100));
  it('over 100 objects gives what its nested binds give', agrees(100, 15));
});

describe('branches: false', () => {
  const Lazy = {
    name: 'Lazy',
    branches: false,
    pure: (a) => () => a,
    bind: (m, f) => () => f(m())(),
  };
  const Pairs = { ...List, name: 'Pairs', branches: false, bind: (m, f) => m.flatMap(f) };
  const Both = { name: 'Both', branches: false, pure: List.pure, bind: Pairs.bind };
  const twice = /has branches: false, but its bind continued a step twice/;

  it.each([Pairs, Both, defineMonad(Both)])('makes a second continuation an error', (M) => {
    const sum = (items) =>
      do_(M, function* ($) {
        return (yield* $([1])) + (yield* $(items));
      });
    expect(sum([2])).toEqual([3]);
    expect(() => sum([2, 3])).toThrow(TypeError);
    expect(() => sum([2, 3])).toThrow(twice);
  });

  it('does the same in a stack over the dictionary', () => {
    const S = stateT(Both);
    const block = (items) =>
      do_(S, function* () {
        return yield* S.lift(items);
      }).run(0);
    expect(block([1])).toEqual([[1, 0]]);
    expect(() => block([1, 2])).toThrow(twice);
  });

  it("lets go of each step's value", async () => {
    const Promised = {
      branches: false,
      pure: (value) => Promise.resolve(value),
      bind: (m, f) => m.then(f),
      ensure: (run, close, recover) => run().catch(recover).finally(close),
    };
    const alive = await do_(Promised, function* ($) {
      const pages = [];
      for (let n = 0; n < 50; n++) pages.push(new WeakRef(yield* $(Promised.pure({ n }))));
      yield* $(collect());
      return pages.filter((page) => page.deref()).length;
    });
    expect(alive).toBeLessThanOrEqual(2);
  });

  it('lets a lazy value with defer run again', () => {
    function* body($) {
      return yield* $(() => 1);
    }
    const once = do_(Lazy, body);
    const again = do_({ ...Lazy, defer: (make) => () => make()() }, body);
    expect([once(), again(), again()]).toEqual([1, 1, 1]);
    expect(once).toThrow(/add defer/);
  });
});

describe('the stated limit on what a replay reads', () => {
  const compared = (state) =>
    do_(stack, function* ($) {
      const [a, b] = [{}, {}];
      yield* $(stack.put(state));
      const taken = yield* $(stack.lift([a, b]));
      return [a, b].indexOf(taken);
    })
      .run(0)
      .map(([index]) => index);
  const record = (size) => Object.fromEntries(List.range(0, size).map((n) => [`f${n}`, n]));

  it('is 2,000 parts, beyond which the branch swaps no objects', () => {
    expect(compared(Array(2000).fill(0))).toEqual([0, 1]);
    expect(compared(Array(2001).fill(0))).toEqual([0, -1]);
  });

  it('counts the parts of an object once, even in a circle', () => {
    const node = {};
    node.self = node;
    expect(compared(node)).toEqual([0, 1]);
  });

  it('is 1,000 fields of a record', () => {
    expect(compared(record(1000))).toEqual([0, 1]);
    expect(compared(record(1001))).toEqual([0, -1]);
  });
});

it('takes the objects of a Map or a Set behind a proxy, whose own methods refuse it', () => {
  const behindProxy = (collection) =>
    new Proxy(collection, { get: (target, key) => target[key]?.bind?.(target) ?? target[key] });
  const [a, b] = [{ id: 'a' }, { id: 'b' }];
  const shared = behindProxy(new Set([a, b]));
  const pairs = do_(Seq, function* ($) {
    const first = yield* $(Seq.take(shared, 2));
    const [, second] = yield* $(behindProxy(new Map([a, b].entries())));
    return first.id + second.id + (yield* $(['', '!']));
  });
  expect([...pairs].join(' ')).toBe('aa aa! ab ab! ba ba! bb bb!');
});
