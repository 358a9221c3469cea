import { shortCircuiting } from '../../core/drivers/short-circuit.js';
import { builtIn } from '../../core/monad.js';
import { validateNested } from './nested.js';
import { attempt, from, fromSchema, partition, resultCases, validate } from './operations.js';
import type { Err, Ok, ResultMonad } from './types.js';
import { err } from './value.js';

/** A value or an error. Narrow it on `.ok`. */
export type Result<A, E = never> = Ok<A> | Err<E>;

/**
 * The dictionary for work that gives a value or fails with an error, and the functions that make Results.
 *
 * @example
 * ```ts
 * const result = do_(Result, function* () {
 *   yield* err('no such user');
 *   console.log('never printed');
 * });
 * console.log(result); // => Result { ok: false, error: 'no such user' }
 * ```
 */
export const Result = /* @__PURE__ */ builtIn<ResultMonad>(
  /* @__PURE__ */ shortCircuiting(resultCases),
  {
    fail: err,
    try: attempt,
    from,
    fromSchema,
    validate,
    validateNested,
    partition,
  },
);
