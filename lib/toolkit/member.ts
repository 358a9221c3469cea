import type {
  Agreeing,
  Awaitable,
  BlockNeeds,
  ForeignStep,
  ForeignValue,
  Kind,
  StepError,
  StepOf,
} from '../core/types/kind.js';
import type { TypeLambda, Yieldable } from '../core/types/kind.js';
import type { Taken } from '../core/types/plain-steps.js';

// A call cannot infer `F` and read `Kind<F, A>` backwards at once. So each function of the toolkit
// takes a whole value type `V` and takes it apart with the types below. A second signature serves
// code that is itself generic in `F`, where nothing is a `Member`.

/** Any value of the monad `F`. */
export type Member<F extends TypeLambda> = F extends { type: unknown }
  ? // Left in, a `never` here would be inferred as the state of a `pure` or `fail` in the argument.
    | Yieldable<StepOf<F>, unknown>
    | Awaitable<F>
    | Exclude<Kind<F, unknown, unknown, never>, Yieldable<StepOf<F>, unknown>>
  : never;

/** What a value `V` of the monad `F` gives. */
export type MemberValue<F extends TypeLambda, V> =
  V extends Yieldable<StepOf<F>, infer A> ? A : ForeignValue<F, V>;

type AsStep<F extends TypeLambda, V> =
  V extends Yieldable<infer Y extends StepOf<F>, unknown> ? Y : ForeignStep<F, V>;

/** A value of `F` that gives `A`, with the errors and needs of the values `V`. */
export type Combined<F extends TypeLambda, A, V> = Kind<
  F,
  A,
  StepError<Taken<F, AsStep<F, V>>>,
  BlockNeeds<F, AsStep<F, V>>
>;

/** What each of the values `V` must be besides, so that they agree on the state as a block's steps do. */
export type Beside<F extends TypeLambda, V> = Agreeing<F, AsStep<F, V>>;
