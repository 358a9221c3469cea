import type { Body } from './block.js';
import { checkDictionary, checkFunction } from './checks.js';
import type { Diagnosis, Unchecked } from './diagnosis.js';
import { driveBinds } from './drivers/binds.js';
import type { BlockSteps, Kind, Step, StepError, StepNeeds, StepOf, Steps } from './kind.js';
import type { Fallible, ForeignStep, ForeignValue, TypeLambda, Yieldable } from './kind.js';
import type { Dictionary, Monad } from './monad.js';
import { toStep } from './step.js';

/** The `$` of a monad: `yield* $(m)` is a typed step for any of its values. */
export interface Binder<F extends TypeLambda> {
  <Own extends Yieldable<StepOf<F>, unknown>>(m: Own): Own;
  <V extends Fallible<F>>(m: V): Iterable<ForeignStep<F, V>, ForeignValue<F, V>, unknown>;
  <A, E = never, R = unknown>(m: Kind<F, A, E, R>): Iterable<Step<F, E, R>, A, unknown>;
}

/** In the place of the dictionary: the dictionary until the body is known, and then the mistake. */
type Refusal<F extends TypeLambda, Result> = [Result] extends [Unchecked]
  ? [Unchecked] extends [Result]
    ? Monad<F>
    : Diagnosis<F, Result>
  : Diagnosis<F, Result>;

// Only the first signature of `do_` and `doFn` accepts anything. The last one words the error, and
// the two between are there because TypeScript shows only the last error of four signatures or more.

/** Checks both arguments, which is why the callers may cast them. */
function prepare(M: Dictionary, body: Body, where: string): Body {
  checkDictionary(M, where);
  checkFunction(body, where, 'function* () { … }');
  return (M['~driver'] ?? driveBinds)(M, body);
}

/** Runs a block in the monad `M`. The body receives the monad's `$`. */
export function do_<F extends TypeLambda, A, Y extends BlockSteps<NoInfer<F>, Y> = never>(
  M: Monad<F>,
  body: ($: Binder<F>) => Steps<NoInfer<F>, Y, A>,
): Kind<F, A, StepError<Y>, StepNeeds<Y>>;
export function do_(M: never, body: never): never;
export function do_(M: never, body: unknown): never;
export function do_<F extends TypeLambda, Result = Unchecked>(
  M: Refusal<F, Result>,
  body: ($: Binder<F>) => Result,
): never;
export function do_(M: unknown, body: unknown): unknown {
  return prepare(M as Dictionary, body as Body, 'do_')(toStep);
}

/** Makes a function from a block. It forwards arguments and `this`, and keeps the body's name. */
export function doFn<
  F extends TypeLambda,
  Args extends unknown[],
  A,
  Y extends BlockSteps<NoInfer<F>, Y> = never,
  This = unknown,
>(
  M: Monad<F>,
  body: (this: This, ...args: Args) => Steps<NoInfer<F>, Y, A>,
): (this: This, ...args: Args) => Kind<F, A, StepError<Y>, StepNeeds<Y>>;
export function doFn(M: never, body: never): never;
export function doFn(M: never, body: unknown): never;
export function doFn<F extends TypeLambda, Result = Unchecked>(
  M: Refusal<F, Result>,
  body: (this: never, ...args: never) => Result,
): never;
export function doFn(M: unknown, given: unknown): unknown {
  const body = given as Body;
  return Object.defineProperties(prepare(M as Dictionary, body, 'doFn'), {
    name: { value: body.name },
    length: { value: body.length },
  });
}

/** The `$` of `M`, for `doFn` bodies and helper generators. */
export function binder<F extends TypeLambda>(M: Monad<F>): Binder<F>;
export function binder(M: Dictionary): unknown {
  checkDictionary(M, 'binder');
  return toStep;
}
