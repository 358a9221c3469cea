import { checkDictionary, checkFunction, checkStep } from '../core/checks.js';
import { at, mistake, wrongStep } from '../core/errors.js';
import type { DropsErrors } from '../core/types/dropped-errors.js';
import type { Kind, Literal, TypeLambda } from '../core/types/kind.js';
import type { Dictionary, Monad, MonadWith } from '../core/monad.js';
import { resultCases } from '../monads/result/operations.js';
import type { AnyResult, ErrOf, OkOf } from '../monads/result/types.js';
import { isResult } from '../monads/result/value.js';
import type { Beside, Combined, Member, MemberValue } from './member.js';

/** Runs `first`, then `second`, and combines their values with `f`. */
export function map2<F extends TypeLambda, V extends Member<F>, W extends Member<F>, C>(
  M: Monad<F>,
  first: V & Beside<F, V | W>,
  second: W & Beside<F, V | W>,
  f: (a: MemberValue<F, V>, b: MemberValue<F, W>) => C,
): Combined<F, C, V | W>;
export function map2<F extends TypeLambda, A, B, C, E = never, E2 = never, R = unknown>(
  M: Monad<F>,
  first: Kind<F, A, E, R>,
  second: Kind<F, B, E2, R>,
  f: (a: A, b: B) => C,
): Kind<F, C, E | E2, R>;
export function map2(
  M: Dictionary,
  first: unknown,
  second: unknown,
  f: (a: never, b: never) => unknown,
): unknown {
  checkDictionary(M, 'map2');
  const ma = checkStep(M, first, 'map2, for its first value,');
  const mb = checkStep(M, second, 'map2, for its second value,');
  return M.bind(ma, (a: never) => M.bind(mb, (b: never) => M.pure(f(a, b))));
}

/** Composes two monadic functions: `f` runs first, and `g` takes its value. */
export function kleisli<
  F extends TypeLambda,
  Args extends unknown[],
  V extends Member<F>,
  W extends Member<F>,
>(
  M: Monad<F>,
  f: (...args: Args) => V & Beside<F, V | W>,
  g: (value: MemberValue<F, V>) => W & Beside<F, V | W>,
): (...args: Args) => Combined<F, MemberValue<F, W>, V | W>;
export function kleisli<
  F extends TypeLambda,
  Args extends unknown[],
  A,
  B,
  E = never,
  E2 = never,
  R = unknown,
>(
  M: Monad<F>,
  f: (...args: Args) => Kind<F, A, E, R>,
  g: (value: A) => Kind<F, B, E2, R>,
): (...args: Args) => Kind<F, B, E | E2, R>;
export function kleisli(
  M: Dictionary,
  f: (...args: unknown[]) => unknown,
  g: (value: never) => unknown,
): unknown {
  checkDictionary(M, 'kleisli');
  return (...args: unknown[]) =>
    M.bind(checkStep(M, f(...args), 'kleisli, for its first function,'), (value: never) =>
      checkStep(M, g(value), 'kleisli, for its second function,'),
    );
}

const lacks = (capability: string, M: Dictionary, where: string): TypeError =>
  mistake(
    `${where} needs a dictionary with ${capability}, and ${M.name ?? 'this one'} has none. Use resultT(M) or optionT(M), or give your dictionary its own ${capability}.`,
  );

/**
 * Makes a step that fails unless a condition holds.
 *
 * @param M - A dictionary that has `fail`.
 * @param condition - What must be true for the block to go on.
 * @param error - The error to fail with.
 * @example
 * ```ts
 * console.log(guard(Result, 2 > 3, 'too small')); // => Result { ok: false, error: 'too small' }
 * ```
 */
export function guard<F extends DropsErrors, R = unknown>(
  M: MonadWith<F, 'fail'>,
  condition: boolean,
  error?: unknown,
): Kind<F, void, never, R>;
export function guard<F extends TypeLambda, const E extends Literal = undefined, R = unknown>(
  M: MonadWith<F, 'fail'>,
  condition: boolean,
  error?: E,
): Kind<F, void, E, R>;
export function guard(M: Dictionary, condition: boolean, error?: unknown): unknown {
  checkDictionary(M, 'guard');
  if (!M.fail) throw lacks('fail', M, 'guard');
  return condition ? M.pure(undefined) : M.fail(error);
}

/**
 * Converts a Result to any monad that can fail: `M.pure` of its value, or `M.fail` of its error.
 *
 * @param M - A dictionary that has `fail`.
 * @param result - What an ordinary helper has returned.
 * @example
 * ```ts
 * console.log(fromResult(Option, ok(1))); // => Option { some: true, value: 1 }
 * console.log(fromResult(List, err('no'))); // => []
 * ```
 */
export function fromResult<F extends DropsErrors, V extends AnyResult, R = unknown>(
  M: MonadWith<F, 'fail'>,
  result: V,
): Kind<F, OkOf<V>, never, R>;
export function fromResult<F extends TypeLambda, V extends AnyResult, R = unknown>(
  M: MonadWith<F, 'fail'>,
  result: V,
): Kind<F, OkOf<V>, ErrOf<V>, R>;
export function fromResult(M: Dictionary, result: unknown): unknown {
  checkDictionary(M, 'fromResult');
  if (!M.fail) throw lacks('fail', M, 'fromResult');
  if (!isResult(result)) throw wrongStep(resultCases, result, 'fromResult');
  return result.ok ? M.pure(result.value) : M.fail(result.error);
}

/**
 * Tries the alternatives in order with the dictionary's `alt`, making each only when it is needed.
 * List and Seq give the answers of all. No alternatives at all fail with `undefined`.
 */
export function firstOf<F extends TypeLambda, Thunks extends (() => Member<F>)[]>(
  M: MonadWith<F, 'alt'>,
  ...thunks: Thunks & (() => Beside<F, ReturnType<Thunks[number]>>)[]
): Combined<
  F,
  MemberValue<F, ReturnType<Thunks[number]>>,
  ReturnType<Thunks[number]> | ([] extends Thunks ? Kind<F, never, undefined> : never)
>;
export function firstOf<F extends TypeLambda, A, E = never, R = unknown>(
  M: MonadWith<F, 'alt'>,
  first: () => Kind<F, A, E, R>,
  ...rest: (() => Kind<F, A, E, R>)[]
): Kind<F, A, E, R>;
export function firstOf(M: Dictionary, ...thunks: (() => unknown)[]): unknown {
  const where = 'firstOf';
  checkDictionary(M, where);
  if (!M.alt) throw lacks('alt', M, where);
  if (thunks.length === 0) {
    if (!M.fail) throw lacks('fail', M, where);
    return M.fail(undefined);
  }
  const stray = thunks.findIndex((thunk) => typeof thunk !== 'function');
  if (stray >= 0) checkFunction(thunks[stray], at(where, stray), 'firstOf(M, () => a, () => b)');
  // Halving keeps the stack shallow whatever the dictionary.
  const between = (start: number, end: number): unknown => {
    if (end - start === 1) return checkStep(M, thunks[start]?.(), where, start);
    const middle = (start + end) >>> 1;
    return M.alt?.(between(start, middle), () => between(middle, end));
  };
  const choose = (): unknown => between(0, thunks.length);
  return M.defer ? M.defer(choose) : choose();
}
