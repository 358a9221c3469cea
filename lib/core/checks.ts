import { at, mistake, wrongStep } from './errors.js';
import type { Named } from './errors.js';
import { monadOf } from './inspect.js';

/** Throws unless `got` is a function. `usage` is the code as it should be written. */
export function checkFunction(got: unknown, where: string, usage: string): void {
  if (typeof got !== 'function') throw mistake(where, 'a function', got, usage);
}

/** Throws unless `M` has `pure` and `bind`. */
export function checkDictionary(M: { pure?: unknown; bind?: unknown }, where: string): void {
  // Every function inherits a `bind`, so a class without its own must not pass.
  if (typeof M?.pure !== 'function' || typeof M.bind !== 'function' || M.bind === Function.bind) {
    throw mistake(where, 'a dictionary with pure and bind', M, `${where}(Result, …)`);
  }
}

/** Returns `items`, or throws if it is not a collection. A step is iterable, but is not one. */
export function checkItems<T>(items: Iterable<T>, where: string): Iterable<T> {
  if (items?.[Symbol.iterator] !== undefined && !monadOf(items)) return items;
  throw mistake(where, 'an iterable of items', items, '[first, second], or Object.values(record)');
}

/** Returns `m`, or throws if the dictionary can tell that it is not one of its values. */
export function member(
  M: Named & { is?(value: unknown): boolean },
  m: unknown,
  where: string,
  key?: PropertyKey,
): unknown {
  if (M.is && !M.is(m)) throw wrongStep(M, m, key === undefined ? where : at(where, key));
  return m;
}
