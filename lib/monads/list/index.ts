import { driveBranches } from '../../core/drivers/branching.js';
import { isGenerator, mistake, wrongStep } from '../../core/errors.js';
import { fieldOf, monadOf, phrase } from '../../core/inspect.js';
import type { TypeLambda } from '../../core/types/kind.js';
import { builtIn, tryFinally } from '../../core/monad.js';
import type { BuiltIn, Dictionary, Next } from '../../core/monad.js';
import { conversionAdvice } from '../../core/outcome-advice.js';
import { loop } from '../../core/tail-rec.js';
import { branchFor, search, proxyFor } from './search.js';

/** All the answers of a search: a plain array. */
export type List<A> = readonly A[];

/** The type lambda of List. */
export interface ListLambda extends TypeLambda {
  readonly '~name'?: 'List';
  readonly type: List<this['value']>;
}

/** The type of the `List` dictionary. */
export interface ListMonad extends BuiltIn<ListLambda, 'is' | 'alt'> {
  /** No answers, whatever the error. */
  fail(error?: unknown): List<never>;
  /** The integers from `start` up to, and not including, `end`. */
  range(start: number, end: number): List<number>;
}

function advice(got: unknown): string | undefined {
  if (isGenerator(got)) return 'Write [...iterable], or yield* helper() if it takes steps.';
  const isCollection = fieldOf(got, Symbol.iterator) && !monadOf(got);
  return isCollection ? 'Write [...iterable].' : conversionAdvice(got, 'List');
}

function items<A>(m: List<A>, where: string): List<A> {
  if (!Array.isArray(m)) throw wrongStep(dictionary, m, where);
  return m;
}

const pure = (value: unknown): List<unknown> => [value];

function bind(m: List<never>, f: (value: never) => List<unknown>): List<unknown> {
  const answers = [];
  for (const item of items(m, 'List.bind')) {
    for (const answer of items(f(item), 'List.bind')) answers.push(answer);
  }
  return answers;
}

const dictionary: Dictionary = {
  name: 'List',
  pure,
  bind,
  is: (value) => Array.isArray(value),
  fail: () => [],
  alt: (first: List<unknown>, second: () => List<unknown>) =>
    items(first, 'List.alt').concat(items(second(), 'List.alt')),

  tailRec<S>(seed: S, step: (seed: S) => List<Next<S, unknown>>) {
    const answers = [];
    const pending: Next<S, unknown>[] = [loop(seed)];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.done) answers.push(next.value);
      else
        for (const later of items(step(next.value), 'List.tailRec').toReversed())
          pending.push(later);
    }
    return answers;
  },

  ensure: tryFinally,

  '~advice': advice,
  '~driver': (M, body) =>
    function (...args) {
      if (M.bind !== bind || M.pure !== pure) return driveBranches(M, body).apply(this, args);
      const call = { M, body, self: this, args };
      return proxyFor(call) ?? search(branchFor(call));
    },
};

function countUp(start: number, end: number): number[] {
  const numbers = [];
  for (let n = start; n < end; n++) numbers.push(n);
  return numbers;
}

// Replay builds a block's ranges again for every branch, and a slice is much faster than a loop.
const SMALL_LIMIT = 1024;
let small: number[] | undefined;

function range(start: number, end: number): List<number> {
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end)) {
    throw mistake(
      `List.range needs whole numbers, but got ${phrase(Number.isSafeInteger(start) ? end : start)}. Write List.range(0, 10), or Seq.range(0) for a range without end.`,
    );
  }
  if (start < 0 || end > SMALL_LIMIT) return countUp(start, end);
  small ??= countUp(0, SMALL_LIMIT);
  return small.slice(start, Math.max(start, end));
}

/**
 * The dictionary for searches. Each step is an array, and the rest of the block runs for each of its items.
 * The block is started again for each branch, so keep side effects out of it.
 *
 * @example
 * ```ts
 * const cards = do_(List, function* ($) {
 *   const rank = yield* $(['K', 'Q']);
 *   const suit = yield* $(['♠', '♥']);
 *   return rank + suit;
 * });
 * console.log(cards); // => [ 'K♠', 'K♥', 'Q♠', 'Q♥' ]
 * ```
 */
export const List = /* @__PURE__ */ builtIn<ListMonad>(dictionary, { range });
