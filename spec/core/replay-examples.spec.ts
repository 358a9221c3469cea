// The programs with which the files of lib/core/replay and lib/monads/list explain themselves.
import { binder, do_, doFn, List } from 'do-gen';
import { describe, expect, it } from 'vitest';

const $ = binder(List);

describe('the program that opens', () => {
  it('continuation.ts goes on from a step more than once', () => {
    const Arrays = { pure: (a) => [a], bind: (m, f) => m.flatMap(f) };
    const sums = do_(Arrays, function* ($) {
      return (yield* $([1, 2])) + (yield* $([10, 20]));
    });
    expect(sums).toEqual([11, 21, 12, 22]);
  });

  it('answer-swapper.ts finds an answer among its locals', () => {
    const indexes = do_(List, function* ($) {
      const teams = [{}, {}];
      return teams.indexOf(yield* $(teams));
    });
    expect(indexes).toEqual([0, 1]);
  });

  it('snapshot.ts keeps the answer of an impure step', () => {
    let id = 0;
    const seats = do_(List, function* ($) {
      const ticket = yield* $([{ id: id++ }]);
      return (yield* $(['a', 'b'])) + ticket.id;
    });
    expect(seats).toEqual(['a0', 'b0']);
  });

  it('alias-check.ts does not mix the objects of two runs', () => {
    let id = 0;
    const indexes = do_(List, function* ($) {
      const club = yield* $([{ players: [{}, {}] }]);
      const game = yield* $(club.players.map((host) => ({ id: id++, host })));
      return club.players.indexOf(game.host);
    });
    expect(indexes).toEqual([0, 1]);
  });

  it('nested-search.ts does not repeat whole searches', () => {
    let starts = 0;
    const bits = doFn(List, function* (n) {
      starts++;
      if (n === 0) return '';
      return (yield* $(bits(n - 1))) + (yield* $(['0', '1']));
    });
    expect(new Set(bits(5)).size).toBe(32);
    expect(starts).toBeLessThan(400);
  });

  it('answers-proxy.ts reads all the answers of a nested block', () => {
    const sizes = doFn(List, function* () {
      return yield* $([1, 2, 4]);
    });
    const shares = do_(List, function* () {
      const all = sizes();
      return (yield* $(all)) / Math.max(...all);
    });
    expect(shares).toEqual([0.25, 0.5, 1]);
  });

  it('array-reads.ts does not discard a run in every call', () => {
    let starts = 0;
    const largest = doFn(List, function* (n) {
      starts++;
      if (n === 0) return 0;
      const all = largest(n - 1);
      if ((yield* $(all)) < Math.max(...all)) yield* $([]);
      return n + (yield* $([0, 1]));
    });
    expect(largest(7)).toEqual([7, 8]);
    // Each level has three branches.
    expect(starts).toBeLessThan(2 * 3 ** 7);
  });
});
