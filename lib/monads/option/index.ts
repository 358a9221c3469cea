import { shortCircuiting } from '../../core/drivers/short-circuit.js';
import { builtIn } from '../../core/monad.js';
import { checkStored } from '../../interop/stored.js';
import { toOptionAdvice } from './advice.js';
import type { None, OptionMonad, Some } from './types.js';
import { isOption, none, some } from './value.js';

/** A value that may be absent. Narrow it on `.some`. */
export type Option<A> = Some<A> | None;

const dictionary = /* @__PURE__ */ shortCircuiting({
  name: 'Option',
  owns: 'Option',
  is: isOption,
  pure: some,
  succeeded: (option) => option.some,
  unwrap: (option: Some<unknown>) => option.value,
  '~advice': toOptionAdvice,
});

const operations: Pick<OptionMonad, 'fail' | 'fromNullable' | 'from'> = {
  fail: () => none,
  fromNullable: (value) => (value === null || value === undefined ? none : some(value)),
  from<A>(plain: { some: true; value?: A } | { some: false }) {
    checkStored(plain, 'Option.from', 'some');
    // A payload is missing only where it was `undefined`.
    return plain.some ? some(plain.value as A) : none;
  },
};

/**
 * The dictionary for values that may be missing, and the functions that make Options.
 *
 * @example
 * ```ts
 * const total = do_(Option, function* () {
 *   return (yield* some(1)) + (yield* some(2));
 * });
 * console.log(total); // => Option { some: true, value: 3 }
 * ```
 */
export const Option = /* @__PURE__ */ builtIn<OptionMonad>(dictionary, operations);
