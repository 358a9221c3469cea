import { checkItems } from './checks.js';
import { mistake } from './errors.js';
import { phrase } from './inspect.js';

/** An associative way to combine two values. */
export interface Semigroup<A> {
  combine(left: A, right: A): A;
  /** Combines one value or more at once, where that is cheaper than in pairs. */
  combineMany?(items: readonly A[]): A;
}

/** A semigroup with a value that changes nothing. */
export interface Monoid<A> extends Semigroup<A> {
  readonly empty: A;
}

/** Throws unless `monoid` has `empty` and `combine`. */
export function checkMonoid(monoid: Monoid<unknown>, where: string): void {
  if (typeof monoid?.combine !== 'function' || !('empty' in monoid)) {
    throw mistake(
      `${where} needs a monoid with empty and combine, but got ${phrase(monoid)}. Write Monoid.array(), or { empty, combine }.`,
    );
  }
}

/** Combines one item or more. It splits them in halves, since a `combine` that copies would cost n² in a fold. */
export function combineSome<A>(semigroup: Semigroup<A>, items: readonly A[]): A {
  if (semigroup.combineMany) return semigroup.combineMany(items);
  const between = (start: number, end: number): A => {
    // The range is never empty.
    if (end - start === 1) return items[start] as A;
    const middle = (start + end) >>> 1;
    return semigroup.combine(between(start, middle), between(middle, end));
  };
  return between(0, items.length);
}

/** Combines the items in order. No items give the monoid's `empty`. */
export function combineAll<A>(monoid: Monoid<A>, items: Iterable<NoInfer<A>>): A {
  checkMonoid(monoid, 'combineAll');
  const all = [...checkItems(items, 'combineAll')];
  return all.length === 0 ? monoid.empty : combineSome(monoid, all);
}
