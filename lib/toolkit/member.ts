import type { Kind, Step, StepError, StepNeeds, StepOf } from '../core/kind.js';
import type { TypeLambda, Yieldable } from '../core/kind.js';

// A call cannot infer `F` and read `Kind<F, A>` backwards at once. So each function of the toolkit
// takes a whole value type `V` and takes it apart with the types below. A second signature serves
// code that is itself generic in `F`, where nothing is a `Member`.

/** Any value of the monad `F`. */
export type Member<F extends TypeLambda> = F extends { type: unknown }
  ? Yieldable<StepOf<F>, unknown> | Kind<F, unknown, unknown, never>
  : never;

/** What a value `V` of the monad `F` gives. */
export type ValueOf<F extends TypeLambda, V> =
  V extends Yieldable<StepOf<F>, infer A>
    ? A
    : V extends Kind<F, infer A, unknown, never>
      ? A
      : unknown;

type AsStep<F extends TypeLambda, V> =
  V extends Yieldable<infer Y extends StepOf<F>, unknown>
    ? Y
    : V extends Kind<F, unknown, infer E, infer R>
      ? Step<F, E, R>
      : never;

/** A value of `F` that gives `A`, with the errors and needs of the values `V`. */
export type Combined<F extends TypeLambda, A, V> = Kind<
  F,
  A,
  StepError<AsStep<F, V>>,
  StepNeeds<AsStep<F, V>>
>;
