import { at, mistake, wrongStep } from './errors.js';
import { fieldOf, monadOf, phrase } from './inspect.js';
import type { Dictionary } from './monad.js';

/** Throws unless `got` is a function. `usage` is the code as it should be written. */
export function checkFunction(got: unknown, where: string, usage: string): void {
  if (typeof got !== 'function')
    throw mistake(`${where} needs a function, but got ${phrase(got)}. Write ${usage}.`);
}

/** Throws unless `M` has `pure` and `bind`. */
export function checkDictionary(M: { pure?: unknown; bind?: unknown }, where: string): void {
  // Every function inherits a `bind`, so a class without its own must not pass.
  if (typeof M?.pure !== 'function' || typeof M.bind !== 'function' || M.bind === Function.bind) {
    throw mistake(
      `${where} needs a dictionary with pure and bind, but got ${phrase(M)}. Pass one first, as in ${where}(Result, …).`,
    );
  }
}

/** The advice in a message about a value that should have been a collection. */
export function collectionAdvice(got: unknown): string {
  if (fieldOf(got, Symbol.asyncIterator)) return 'Collect its items first, with for await.';
  if (fieldOf(got, 'then')) return 'Wait for it first.';
  if (monadOf(got) === 'Option')
    return 'Take its value first, with yield* or flatMap, or write option.match({ some: (item) => [item], none: () => [] }).';
  if (monadOf(got))
    return 'Take its value first, with yield* or flatMap, or give several as [first, second].';
  return 'Write [first, second], or Object.values(record).';
}

/** Returns `items`, or throws if it is not a collection. A step is iterable, but is not one. */
export function checkItems<T>(items: Iterable<T>, where: string): Iterable<T> {
  if (items?.[Symbol.iterator] !== undefined && !monadOf(items)) return items;
  throw mistake(
    `${where} needs a collection of items, but got ${phrase(items)}. ${collectionAdvice(items)}`,
  );
}

/** Whether `M` takes `m` as a step. A dictionary without `is` takes anything. */
export const isStep = (M: Dictionary, m: unknown): boolean =>
  !M.is || M.is(m) || !!M['~takes']?.(m);

/**
 * Throws if `m` is not a step of `M`. Otherwise it returns the value to bind later, which for `promised` is a
 * promise that cannot become an unhandled rejection in the meantime.
 */
export function checkStep(M: Dictionary, m: unknown, where: string, key?: PropertyKey): unknown {
  if (!isStep(M, m)) throw wrongStep(M, m, key === undefined ? where : at(where, key));
  return M['~started'] ? M['~started'](m) : m;
}
