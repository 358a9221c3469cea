import { do_, Identity, List, Seq, stateT } from 'do-gen';
import { describe, expect, it } from 'vitest';

class Job {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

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
      'a queue of private fields',
      (queue = [1, 2, 3].map((n) => new Job(n))) =>
        () => [queue.shift()],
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

  it('gives sibling branches the same object when the block reorders its array', () => {
    const names = run(function* ($) {
      const teams = ['C', 'A', 'B'].map((name) => ({ name }));
      const { name } = yield* $(teams);
      teams.reverse();
      return name + (yield* $([1, 2]));
    });
    expect(names.join('')).toMatch(/^(?:(\w)1\1[2]){3}$/);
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

it("gives a Seq branch its own run's keys of a Map", () => {
  const scores = do_(Seq, function* ($) {
    const table = new Map([1, 2].map((score) => [{}, score]));
    const [team] = yield* $(table);
    return table.get(team) * (yield* $([1, 10]));
  });
  expect([...scores]).toEqual([1, 10, 2, 20]);
});
