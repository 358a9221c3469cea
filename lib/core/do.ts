import type { Body } from './block.js';
import { checkDictionary, checkFunction } from './checks.js';
import { driveBinds } from './drivers/binds.js';
import type { TypeLambda } from './types/kind.js';
import type { Dictionary, Driver, Monad } from './monad.js';
import { withOnce } from './once.js';
import type { Binder, Do, DoFn } from './types/signatures.js';
import { toStep } from './step.js';

const usualBinder = /* @__PURE__ */ withOnce(toStep);

/** Checks the arguments of `do_` or `doFn`, and gives the function that runs the block. */
function prepare(M: Dictionary, body: Body, where: string): Body {
  checkDictionary(M, where);
  checkFunction(body, where, `${where}(M, function* () { … })`);
  return (M['~driver'] ?? driveBinds)(M, body);
}

/** What the plugin calls in place of `do_`, for a body that takes its variables as further arguments. */
function runLifted(M: Dictionary, body: Body, self: unknown, ...variables: unknown[]): unknown {
  checkDictionary(M, 'do_');
  const driver: Driver = M['~driver'] ?? driveBinds;
  return (driver.forLifted ?? driver)(M, body).call(
    self,
    M['~binder'] ?? usualBinder,
    ...variables,
  );
}

// The casts give each function its public signatures, which the type-level specs keep true.

/**
 * Runs a block: a generator function in which each `yield*` is a step. The block stops at the
 * first step that fails, and what it returns becomes a success.
 *
 * @example
 * ```ts
 * const sum = do_(Result, function* () {
 *   const a = yield* ok(1);
 *   const b = yield* ok(2);
 *   return a + b;
 * });
 * console.log(sum); // => Result { ok: true, value: 3 }
 * ```
 */
export const do_ = /* @__PURE__ */ Object.defineProperty(
  function do_(M: Dictionary, body: Body): unknown {
    return prepare(M, body, 'do_')(M['~binder'] ?? usualBinder);
  },
  '~lifted',
  { value: runLifted },
) as Do;

/**
 * Makes a function from a block. Each call runs the block with its arguments and its `this`.
 * It is much faster than a `do_` inside a function.
 *
 * @example
 * ```ts
 * const half = doFn(Result, function* (n: number) {
 *   if (n % 2 !== 0) return yield* err('odd');
 *   return n / 2;
 * });
 * console.log(half(3)); // => Result { ok: false, error: 'odd' }
 * ```
 */
export const doFn = ((M: Dictionary, body: Body): unknown =>
  Object.defineProperties(prepare(M, body, 'doFn'), {
    name: { value: body.name },
    length: { value: body.length },
  })) as DoFn;

/**
 * Gives the `$` of a monad, for a `doFn` or a helper, which are not handed one.
 * `yield* $(m)` takes a value that cannot follow `yield*` by itself, such as an array or a promise.
 *
 * @param M - The dictionary that the block uses.
 * @example
 * ```ts
 * const $ = binder(List);
 * const signs = doFn(List, function* (n: number) {
 *   return n * (yield* $([1, -1]));
 * });
 * console.log(signs(5)); // => [ 5, -5 ]
 * ```
 */
export function binder<F extends TypeLambda>(M: Monad<F>): Binder<F>;
export function binder(M: Dictionary): unknown {
  checkDictionary(M, 'binder');
  return M['~binder'] ?? usualBinder;
}
