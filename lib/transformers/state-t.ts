import type { NameOf } from '../core/types/diagnosis.js';
import type {
  AnyState,
  BlockNeeds,
  Kind,
  MaybeTyped,
  Sharing,
  Step,
  StepError,
  StepOf,
  Typed,
  TypeLambda,
  Yieldable,
  YieldStep,
  YieldValue,
} from '../core/types/kind.js';
import type { Taken } from '../core/types/plain-steps.js';
import type { Monad } from '../core/monad.js';
import { stateOperations } from '../monads/state.js';
import type { StateLambda } from '../monads/state.js';
import { stateKind } from './plain-steps.js';
import { RecoveringFamily } from './recover.js';
import type { Recovering } from './recover.js';
import { transformer } from './transformer.js';
import type { BasePart, BaseSteps, Layer, LayeredPlain, OwnPart, Passed, Stack } from './types.js';

/** A computation over the base `F` that threads a state `S`. `E` and `R` are the base's. */
export type StateT<F extends TypeLambda, S, A, E = never, R = unknown> = StateTValue<
  F,
  A,
  E,
  Layer<S, R>
>;

/** `StateT` as inference gives it, with the state and the base's need in one `Layer`. */
export interface StateTValue<F extends TypeLambda, A, E, R>
  extends
    Yieldable<Step<StateTLambda<F>, E, R, OwnPart<R>>, A>,
    Recovering<StateTLambda<F>, F, A, E, R> {
  /** Runs from `state`, and gives the value and the last state inside the base. */
  run(state: OwnPart<R>): Kind<F, [A, OwnPart<R>], E, BasePart<R>>;
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): StateTValue<F, B, E, R>;
  /** Goes on with the computation that `f` makes of the value. The two must agree on the state. */
  flatMap<B, E2 = never, R2 = R>(
    this: NoInfer<Sharing<OwnPart<R & R2>>>,
    f: (value: A) => StateTValue<F, B, E2, R2> & NoInfer<Sharing<OwnPart<R & R2>>>,
  ): StateTValue<F, B, E | E2, R & R2>;
  flatMap<T extends Yieldable<StepOf<StateTLambda<F>>, unknown>>(
    this: NoInfer<Sharing<OwnPart<R & NeedsOf<F, T>>>>,
    f: (value: A) => T & NoInfer<Sharing<OwnPart<R & NeedsOf<F, T>>>>,
  ): StateTValue<F, YieldValue<T>, E | ErrorsOf<F, T>, R & NeedsOf<F, T>>;
}

// What the step `T`, which may be plain or a union of several, adds to a value of `stateT`.
type ErrorsOf<F extends TypeLambda, T> = StepError<Taken<StateTLambda<F>, YieldStep<T>>>;
type NeedsOf<F extends TypeLambda, T> = BlockNeeds<StateTLambda<F>, YieldStep<T>>;

/** The type lambda of `stateT` over `F`. */
export interface StateTLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `stateT(${NameOf<F>})`;
  readonly '~stateful': true;
  readonly type: StateTValue<F, this['value'], this['error'], this['env']>;
  readonly '~base': F;
  /** The steps of a block agree on one state, so a step of a `stateT` below this one needs `lift`. */
  readonly alsoTakes: StepOf<StateLambda> | Exclude<BaseSteps<F>, StatefulStep>;
  readonly '~plain': LayeredPlain<F, StateLambda>;
}

type StatefulStep = { readonly monad: (lambda: never) => { readonly '~stateful': true } };

/** The operations of `stateT`, each generic in the state. */
export interface StateTOperations<F extends TypeLambda, K extends 'fail' | 'alt'> {
  /** Makes a step of a value of the base. */
  lift<A, E = never, R = unknown, S = unknown>(m: Kind<F, A, E, R>): StateT<F, S, A, E, R>;
  /** Gives the state. */
  get<S>(): StateT<F, S, S>;
  /** Gives what `f` makes of the state. */
  gets<S, A>(f: (state: S) => A): StateT<F, S, A>;
  /** Replaces the state. */
  put<S, Test extends MaybeTyped<S> = Typed<S>>(
    state: S,
  ): Test['typed'] extends true ? StateT<F, S, void> : StateT<F, AnyState, void>;
  /** Replaces the state with what `f` makes of it. */
  modify<S, Test extends MaybeTyped<S> = Typed<S>>(
    f: (state: S) => S,
  ): Test['typed'] extends true ? StateT<F, S, void> : StateT<F, AnyState, void>;
  /** The same dictionary with the state's type fixed, so that no step has to name it. */
  typed<S>(): Stack<StateTLambda<F>, K> & TypedStateTOperations<F, S>;
}

/** The operations of `stateT` on the state `S`. */
export interface TypedStateTOperations<F extends TypeLambda, S> {
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): StateT<F, S, A, E, R>;
  get(): StateT<F, S, S>;
  gets<A>(f: (state: S) => A): StateT<F, S, A>;
  put(state: S): StateT<F, S, void>;
  modify(f: (state: S) => S): StateT<F, S, void>;
}

/** Adds a state to the monad `base`. */
export const stateT = <F extends TypeLambda, M>(
  base: Monad<F> & M,
): Stack<StateTLambda<F>, Passed<M>> & StateTOperations<F, Passed<M>> =>
  transformer(
    base,
    {
      name: 'stateT',
      ownKind: stateKind,
      takesInput: true,
      holdsState: true,
      successPayload: (value, state) => [value, state],
      operations: stateOperations,
    },
    RecoveringFamily,
  );
