import { checkDictionary, checkItems, checkStep } from '../core/checks.js';
import type { Kind, TypeLambda } from '../core/types/kind.js';
import type { Dictionary, Monad } from '../core/monad.js';
import { flattenShape } from '../core/shape.js';
import type { ItemOf, Shape } from '../core/shape.js';
import { done, loop } from '../core/tail-rec.js';
import type { Beside, Combined, Member, MemberValue } from './member.js';

type Folder = (total: never, item: never, index: number) => unknown;

function fold(
  M: Dictionary,
  where: string,
  items: Iterable<unknown>,
  initial: unknown,
  f: Folder,
): unknown {
  checkDictionary(M, where);
  // A copy, so that a lazy value runs the same each time, even from a one-shot iterator.
  const list = [...checkItems(items, where)];
  // The public signatures tie `f` to the total and the items.
  const step = (total: unknown, index: number): unknown =>
    checkStep(M, f(total as never, list[index] as never, index), where, index);
  if (!M.tailRec) {
    return list.reduce((m, _, index) => M.bind(m, (total) => step(total, index)), M.pure(initial));
  }
  return M.tailRec({ index: 0, total: initial }, ({ index, total }) =>
    index === list.length
      ? M.pure(done(total))
      : M.bind(step(total, index), (next) => M.pure(loop({ index: index + 1, total: next }))),
  );
}

/** The values so far, latest first. Branches share it, so it is never changed. */
type Collected = { readonly value: unknown; readonly earlier: Collected } | undefined;

function collect(
  M: Dictionary,
  where: string,
  items: Iterable<unknown>,
  f: (item: never, index: number) => unknown,
  build: (values: unknown[]) => unknown,
): unknown {
  const collected = fold(M, where, items, undefined, (earlier: Collected, item, index) =>
    M.bind(checkStep(M, f(item, index), where, index), (value) => M.pure({ value, earlier })),
  );
  return M.bind(collected, (latest: Collected) => {
    const values = [];
    for (let link = latest; link; link = link.earlier) values.push(link.value);
    return M.pure(build(values.reverse()));
  });
}

/**
 * Works like `reduce`, but each turn is a step, so it can fail or branch.
 *
 * @param M - The dictionary of the monad.
 * @param items - A finite collection.
 * @param initial - The first total.
 * @param f - Makes the step that gives the next total.
 * @example
 * ```ts
 * const spend = (left: number, cost: number) => (cost <= left ? ok(left - cost) : err('overdrawn'));
 * console.log(foldM(Result, [3, 4], 10, spend)); // => Result { ok: true, value: 3 }
 * ```
 */
export function foldM<F extends TypeLambda, T, Total, V extends Member<F>>(
  M: Monad<F>,
  items: Iterable<T>,
  initial: Total,
  f: (
    total: Total,
    item: T,
    index: number,
  ) => V & Beside<F, V> & (MemberValue<F, V> extends Total ? unknown : never),
): Combined<F, Total, V>;
export function foldM<F extends TypeLambda, T, Total, E = never, R = unknown>(
  M: Monad<F>,
  items: Iterable<T>,
  initial: Total,
  f: (total: Total, item: T, index: number) => Kind<F, NoInfer<Total>, E, R>,
): Kind<F, Total, E, R>;
/** The same where `f` is declared elsewhere, and `initial` is a literal of its wider type. */
export function foldM<F extends TypeLambda, T, Total, V extends Member<F>>(
  M: Monad<F>,
  items: Iterable<T>,
  initial: NoInfer<Total>,
  f: (
    total: Total,
    item: T,
    index: number,
  ) => V & Beside<F, V> & NoInfer<MemberValue<F, V> extends Total ? unknown : never>,
): Combined<F, Total, V>;
export function foldM(
  M: Dictionary,
  items: Iterable<unknown>,
  initial: unknown,
  f: Folder,
): unknown {
  return fold(M, 'foldM', items, initial, f);
}

/**
 * Runs a step for each item in turn, and gives an array of their values. It stops at the first failure.
 *
 * @param M - The dictionary of the monad.
 * @param items - A finite collection.
 * @param f - Makes the step for one item.
 * @example
 * ```ts
 * const positive = (n: number) => (n > 0 ? ok(n) : err(`${n} is too small`));
 * console.log(traverse(Result, [1, 0, -1], positive)); // => Result { ok: false, error: '0 is too small' }
 * ```
 */
export function traverse<F extends TypeLambda, T, V extends Member<F>>(
  M: Monad<F>,
  items: Iterable<T>,
  f: (item: T, index: number) => V & Beside<F, V>,
): Combined<F, MemberValue<F, V>[], V>;
export function traverse<F extends TypeLambda, T, A, E = never, R = unknown>(
  M: Monad<F>,
  items: Iterable<T>,
  f: (item: T, index: number) => Kind<F, A, E, R>,
): Kind<F, A[], E, R>;
export function traverse(
  M: Dictionary,
  items: Iterable<unknown>,
  f: (item: never, index: number) => unknown,
): unknown {
  return collect(M, 'traverse', items, f, (values) => values);
}

/**
 * Runs several steps in turn, and gives their values in the same shape. It stops at the first failure.
 *
 * @param M - The dictionary of the monad.
 * @param shape - An array or a plain object of steps.
 * @example
 * ```ts
 * console.log(all(Result, { name: ok('otter'), age: ok(3) }).unwrap()); // => { name: 'otter', age: 3 }
 * ```
 */
export function all<F extends TypeLambda, const S extends Shape<Member<F>>>(
  M: Monad<F>,
  shape: S & NoInfer<{ readonly [K in keyof S]: Beside<F, ItemOf<S>> }>,
): Combined<F, { -readonly [K in keyof S]: MemberValue<F, Required<S>[K]> }, ItemOf<S>>;
export function all<F extends TypeLambda, A, E = never, R = unknown>(
  M: Monad<F>,
  shape: readonly Kind<F, A, E, R>[],
): Kind<F, A[], E, R>;
export function all(M: Dictionary, shape: unknown): unknown {
  checkDictionary(M, 'all');
  const { items, rebuild } = flattenShape(shape, 'all', (m, key) => checkStep(M, m, 'all', key));
  return collect(M, 'all', items, (m) => m, rebuild);
}
