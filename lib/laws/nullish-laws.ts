import { defineMonad } from '../core/define.js';
import type { Dictionary } from '../core/monad.js';
import { law } from './law.js';
import type { Law } from './law.js';

/** The laws that `undefined` and `null` are values like any other, and not failures. */
export function* nullishLaws(dictionary: Dictionary): Generator<Law> {
  const M = defineMonad(dictionary);
  for (const value of [undefined, null]) {
    // The user's `equals` knows only numbers, so `value` becomes 1 if it arrives unchanged.
    const arrives = (m: unknown): unknown => M.bind(m, (a) => M.pure(a === value ? 1 : 0));
    yield {
      ...law(`pure(${value}) is a success`, [], () => [arrives(M.pure(value)), M.pure(1)]),
      advice: `bind(pure(${value}), next) must call next(${value}), or a block goes wrong at a step that succeeds with ${value}. A type such as T | ${value} cannot tell that success from its failure. Wrap each success, as in { value: T } | ${value}.`,
    };
    yield {
      ...law(`map keeps ${value}`, [], () => [arrives(M.map(M.pure(0), () => value)), M.pure(1)]),
      advice: `map(pure(0), () => ${value}) must be a success that holds ${value}.`,
    };
    if (!dictionary.is) continue;
    const isAccepted = (): boolean => Boolean(dictionary.is?.(M.pure(value)));
    yield {
      ...law(`is accepts pure(${value})`, [], () => [M.pure(0), M.pure(0), isAccepted]),
      advice: `is(pure(${value})) must be true, or a block refuses a step that succeeds with ${value}.`,
    };
  }
}
