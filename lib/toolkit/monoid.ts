import { checkItems } from '../core/checks.js';
import { fieldOf } from '../core/inspect.js';
import { combineAll, combineSome } from '../core/monoid.js';
import type { Monoid as CoreMonoid, Semigroup } from '../core/monoid.js';
import { mapShape } from '../core/shape.js';
import type { Option } from '../monads/option/index.js';
import { none, some } from '../monads/option/value.js';

/** An associative `combine`, with an `empty` value that changes nothing. */
export type Monoid<A> = CoreMonoid<A>;

/** Maps each item into the monoid, and combines the results in order. */
export const foldMap = <T, A>(
  monoid: Monoid<A>,
  items: Iterable<T>,
  f: (item: T, index: number) => NoInfer<A>,
): A => combineAll(monoid, Array.from(checkItems(items, 'foldMap'), f));

/** A monoid with a way to combine many values in one pass. */
const monoid = <A>(
  empty: A,
  combine: (left: A, right: A) => A,
  combineMany: (items: readonly A[]) => A,
): Monoid<A> => ({
  empty,
  combine,
  combineMany(this: Semigroup<A> | undefined, items) {
    // A copy with another `combine` has this method too, and must not get the original's answer.
    if (!this || this.combine === combine) return combineMany(items);
    return combineSome({ combine: (left, right) => this.combine(left, right) }, items);
  },
});

/** A monoid whose `combine` is cheap, so that many values are combined from the left. */
const fromPairs = <A>(empty: A, combine: (left: A, right: A) => A): Monoid<A> =>
  monoid(empty, combine, (items) => items.reduce((left, right) => combine(left, right)));

/** A monoid whose `combine` copies, so that many values are combined in one pass. */
const fromMany = <A>(combineMany: (items: readonly A[]) => A): Monoid<A> =>
  monoid(combineMany([]), (left, right) => combineMany([left, right]), combineMany);

function mergeMaps<K, V>(values: Semigroup<V>, maps: readonly ReadonlyMap<K, V>[]): Map<K, V> {
  const groups = new Map<K, V[]>();
  for (const map of maps) {
    for (const [key, value] of map) {
      const group = groups.get(key);
      if (group) group.push(value);
      else groups.set(key, [value]);
    }
  }
  return new Map(Array.from(groups, ([key, group]) => [key, combineSome(values, group)]));
}

function fieldwise<A>(monoids: unknown): Monoid<A> {
  // The public signatures admit only monoids, and give `A` their shape.
  const combineFields = (items: readonly A[]): A =>
    mapShape(monoids, 'Monoid.struct', (field, key) =>
      foldMap(field as Monoid<unknown>, items, (item) => fieldOf(Object(item), key)),
    ) as A;
  return fromMany(combineFields);
}

type Fields<A> = { readonly [K in keyof A]: Monoid<A[K]> };

/** The shipped monoids. */
export const Monoid = {
  /** Adds numbers. */
  sum: /* @__PURE__ */ fromPairs(0, (a, b) => a + b),
  /** Joins strings. */
  string: /* @__PURE__ */ fromPairs('', (a, b) => a + b),
  /** Keeps the least number. Its empty is `Infinity`. */
  min: /* @__PURE__ */ fromPairs(Infinity, (a, b) => Math.min(a, b)),
  /** Keeps the greatest number. Its empty is `-Infinity`. */
  max: /* @__PURE__ */ fromPairs(-Infinity, (a, b) => Math.max(a, b)),
  /** Concatenates arrays. A hole becomes `undefined`, so that nothing after it moves. */
  array: <T>(): Monoid<readonly T[]> =>
    fromMany<readonly T[]>((arrays) =>
      arrays.flatMap((array) => (Array.isArray(array) ? Array.from(array) : array)),
    ),
  /** Unites sets. */
  set: <T>(): Monoid<ReadonlySet<T>> =>
    fromMany<ReadonlySet<T>>((sets) => new Set(sets.flatMap((set) => [...set]))),
  /** Merges maps, combining the values under a shared key. */
  map: <V, K = string>(values: Semigroup<V>): Monoid<ReadonlyMap<K, V>> =>
    fromMany<ReadonlyMap<K, V>>((maps) => mergeMaps(values, maps)),
  /** Combines records field by field. */
  struct: <A extends object>(fields: Fields<A>): Monoid<A> => fieldwise(fields),
  /** Combines tuples position by position. */
  tuple: <A extends unknown[]>(...positions: Fields<A>): Monoid<A> => fieldwise(positions),
  /** Combines the values that are there. `none` changes nothing, unlike in `map2`. */
  option: <A>(values: Semigroup<A>): Monoid<Option<A>> =>
    fromMany<Option<A>>((options) => {
      const present = options.flatMap((option) => (option.some ? [option.value] : []));
      return present.length === 0 ? none : some(combineSome(values, present));
    }),
};
