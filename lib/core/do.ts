import type { Body } from './block.js';
import { checkDictionary, checkFunction } from './checks.js';
import { driveBinds } from './drivers/binds.js';
import type { Kind, Step, StepError, StepNeeds, StepOf, Steps } from './kind.js';
import type { TypeLambda, Yieldable } from './kind.js';
import type { Dictionary, Monad } from './monad.js';
import { toStep } from './step.js';

/** The `$` of a monad: `yield* $(m)` is a typed step for any of its values. */
export interface Binder<F extends TypeLambda> {
  <Own extends Yieldable<StepOf<F>, unknown>>(m: Own): Own;
  <A, E = never, R = unknown>(m: Kind<F, A, E, R>): Iterable<Step<F, E, R>, A, unknown>;
}

function prepare(M: Dictionary, body: Body, where: string): Body {
  checkDictionary(M, where);
  checkFunction(body, where, 'function* () { … }');
  return (M['~driver'] ?? driveBinds)(M, body);
}

/** Runs a block in the monad `M`. The body receives the monad's `$`. */
export function do_<F extends TypeLambda, A, Y extends StepOf<NoInfer<F>> = never>(
  M: Monad<F>,
  body: ($: Binder<F>) => Steps<NoInfer<F>, Y, A>,
): Kind<F, A, StepError<Y>, StepNeeds<Y>>;
export function do_(M: Dictionary, body: (...args: never[]) => unknown): unknown {
  // The overload above has checked the body's parameters.
  return prepare(M, body as Body, 'do_')(toStep);
}

/** Makes a function from a block. It forwards arguments and `this`, and keeps the body's name. */
export function doFn<
  F extends TypeLambda,
  Args extends unknown[],
  A,
  Y extends StepOf<NoInfer<F>> = never,
  This = unknown,
>(
  M: Monad<F>,
  body: (this: This, ...args: Args) => Steps<NoInfer<F>, Y, A>,
): (this: This, ...args: Args) => Kind<F, A, StepError<Y>, StepNeeds<Y>>;
export function doFn(M: Dictionary, body: Body): Body {
  return Object.defineProperties(prepare(M, body, 'doFn'), {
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
