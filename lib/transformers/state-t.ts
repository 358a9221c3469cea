import type { NameOf } from '../core/types/diagnosis.js';
import type {
  AnyState,
  Kind,
  MaybeTyped,
  Sharing,
  Step,
  Typed,
  TypeLambda,
  Yieldable,
} from '../core/types/kind.js';
import type { Monad } from '../core/monad.js';
import { stateOperations } from '../monads/state.js';
import { RecoveringFamily } from './recover.js';
import type { Recovering } from './recover.js';
import { transformer } from './transformer.js';
import type { BasePart, Layer, OwnPart, Passed, Stack } from './types.js';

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
}

/** The type lambda of `stateT` over `F`. */
export interface StateTLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `stateT(${NameOf<F>})`;
  readonly '~stateful': true;
  readonly type: StateTValue<F, this['value'], this['error'], this['env']>;
}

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
      takesInput: true,
      holdsState: true,
      successPayload: (value, state) => [value, state],
      operations: stateOperations,
    },
    RecoveringFamily,
  );
