import { do_, List } from 'do-gen';
import { describe, expect, it } from 'vitest';

describe('List', () => {
  it('goes depth-first, left to right', () => {
    const doubled = do_(List, function* ($) {
      const a = yield* $([0, 1, 2]);
      return yield* $([a, a]);
    });
    const tens = do_(List, function* ($) {
      const x = yield* $([1, 2, 3]);
      return yield* $([x, 10 * x]);
    });
    const tripled = do_(List, function* ($) {
      const a = yield* $([1]);
      const b = yield* $([a, a, a]);
      return yield* $([b, b, b]);
    });
    expect(doubled).toEqual([0, 0, 1, 1, 2, 2]);
    expect(tens).toEqual([1, 10, 2, 20, 3, 30]);
    expect(tripled).toHaveLength(9);
    expect(List.flatten([[0]])).toEqual([0]);
  });

  it('finds Pythagorean triples', () => {
    const triples = do_(List, function* ($) {
      const x = yield* $(List.range(1, 20));
      const y = yield* $(List.range(x, 20));
      const z = yield* $(List.range(y, 20));
      if (x * x + y * y !== z * z) return yield* $(List.fail());
      return `${x},${y},${z}`;
    });
    expect(triples).toEqual(['3,4,5', '5,12,13', '6,8,10', '8,15,17', '9,12,15']);
  });

  it('keeps locals per branch, and repeats side effects', () => {
    let starts = 0;
    const paths = do_(List, function* ($) {
      starts++;
      const path = [];
      path.push(yield* $(['a', 'b']));
      path.push(yield* $([1, 2]));
      return path.join('');
    });
    expect(paths).toEqual(['a1', 'a2', 'b1', 'b2']);
    expect(starts).toBe(4);
  });

  it.each([[List], [{ pure: List.pure, bind: List.bind }]])('names a replay that diverges', (M) => {
    let starts = 0;
    const diverging = function* ($) {
      if (starts++ === 0) yield* $([1, 2]);
    };
    expect(() => do_(M, diverging)).toThrow(/ended sooner when it was replayed/);
  });

  it('takes a step of a million items', { tags: 'slow' }, () => {
    const items = List.range(0, 1_000_000);
    const all = do_(List, function* ($) {
      return yield* $(items);
    });
    expect(all).toHaveLength(1_000_000);
  });

  it('makes ranges without their end, and only of integers', () => {
    expect([List.range(-1, 2), List.range(2, 2), List.range(3, 1)]).toEqual([[-1, 0, 1], [], []]);
    expect([List.range(0, -1), List.range(1023, 1025)]).toEqual([[], [1023, 1024]]);
    expect(() => List.range(0, Infinity)).toThrow(/whole numbers, but got Infinity/);
    expect(() => List.range(0.5, 2)).toThrow(/got 0.5/);
  });

  it('names a continuation that returns no array', () => {
    expect(() => List.bind([1], String)).toThrow(/expected a step of List, but got "1"/);
  });
});
