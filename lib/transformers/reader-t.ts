import type { NameOf } from '../core/types/diagnosis.js';
import type {
  AsGiven,
  BlockNeeds,
  Kind,
  Literal,
  Step,
  StepError,
  StepOf,
} from '../core/types/kind.js';
import type { TypeLambda, Yieldable, YieldStep, YieldValue } from '../core/types/kind.js';
import { typed } from '../core/monad.js';
import type { Monad } from '../core/monad.js';
import { readerOperations } from '../monads/reader.js';
import type { ReaderLambda } from '../monads/reader.js';
import { ReaderFamily, withRun } from './reader-t-value.js';
import type { WithRun } from './reader-t-value.js';
import { readerKind } from './plain-steps.js';
import type { Failing, OverFailing } from './recover.js';
import { transformer } from './transformer.js';
import type { BasePart, BaseSteps, Layer, LayeredPlain, OwnPart, Passed, Stack } from './types.js';

/** A computation over the base `F` that needs an `Env`. `E` and `R` are the base's. */
export type ReaderT<F extends TypeLambda, Env, A, E = never, R = unknown> = ReaderTValue<
  F,
  A,
  E,
  Layer<Env, R>
>;

/** `ReaderT` as inference gives it, with the environment and the base's need in one `Layer`. */
export interface ReaderTValue<F extends TypeLambda, A, E, R> extends Yieldable<
  Step<ReaderTLambda<F>, E, R>,
  A
> {
  /** Runs in `env`, and gives the value inside the base. */
  run(env: OwnPart<R>): Kind<F, A, E, BasePart<R>>;
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): ReaderTValue<F, B, E, R>;
  /** Goes on with the step that `f` makes of the value. */
  flatMap<B, E2 = never, R2 = R>(
    f: (value: A) => ReaderTValue<F, B, E2, R2>,
  ): ReaderTValue<F, B, E | E2, R & R2>;
  flatMap<T extends ReaderStep<F>>(f: (value: A) => T): Then<F, never, E, R, T>;
  /** Over Task or Result: goes on with the step that `f` makes of the error. */
  orElse<T extends ReaderStep<F>>(
    this: OverFailing<F>,
    f: (error: E) => T,
  ): Then<F, A, never, R, T>;
  /** Over Task or Result: applies `f` to the error. */
  mapErr<const E2 extends Literal>(
    this: OverFailing<F>,
    f: (error: E) => E2,
  ): ReaderTValue<F, A, AsGiven<E2>, R>;
  /** Applies an operation of the base, such as `(task) => Task.timeout(task, 100, () => 'late')`. */
  mapBase<B, E2 = never, Needs = unknown>(
    this: Yieldable<{ readonly needs: (env: Needs) => void }, unknown>,
    f: (m: Kind<F, A, E, BasePart<Needs>>) => Kind<F, B, E2, BasePart<Needs>>,
  ): ReaderTValue<F, B, E2, Needs>;
}

// `orElse` and `mapErr` have `OverFailing` as their `this`, so they compile only over these two bases.
type ReaderStep<F extends TypeLambda> = Yieldable<
  // A step of a base with a state is left out, since these methods do not check what it writes.
  | { readonly monad: (lambda: ReaderTLambda<F>) => ReaderTLambda<F> }
  | StepOf<ReaderLambda>
  | (F extends Failing ? StepOf<F> : never),
  unknown
>;

/** A computation that gives an `A` or fails with an `E`, or else goes on as the step `T`. */
type Then<F extends TypeLambda, A, E, R, T> = ReaderTValue<
  F,
  A | YieldValue<T>,
  E | StepError<YieldStep<T>>,
  R & BlockNeeds<ReaderTLambda<F>, YieldStep<T>>
>;

/** Turns a computation into a value of the base, in the environment at hand. */
export type RunInBase<F extends TypeLambda, Env> = <A, E = never>(
  m: ReaderT<F, Env, A, E>,
) => Kind<F, A, E>;

/** The type lambda of `readerT` over `F`. */
export interface ReaderTLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `readerT(${NameOf<F>})`;
  readonly type: ReaderTValue<F, this['value'], this['error'], this['env']>;
  readonly '~base': F;
  readonly alsoTakes: StepOf<ReaderLambda> | BaseSteps<F>;
  readonly '~plain': LayeredPlain<F, ReaderLambda>;
}

/** The operations of `readerT`, each generic in the environment. */
export interface ReaderTOperations<F extends TypeLambda, K extends 'fail' | 'alt'> {
  /** Makes a step of a value of the base. */
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): ReaderT<F, unknown, A, E, R>;
  /** Gives the environment. */
  ask<Env>(): ReaderT<F, Env, Env>;
  /** Gives what `f` makes of the environment. */
  asks<Env, A>(f: (env: Env) => A): ReaderT<F, Env, A>;
  /** Runs `m` in the environment that `f` makes of the outer one. */
  local<A, E, R, Outer = OwnPart<R>>(
    f: (env: Outer) => NoInfer<OwnPart<R>>,
    m: ReaderTValue<F, A, E, R>,
  ): ReaderT<F, Outer, A, E, BasePart<R>>;
  /** The same dictionary with the environment's type fixed, so that no step has to name it. */
  typed<Env>(): Stack<ReaderTLambda<F>, K> & TypedReaderTOperations<F, Env>;
}

/** The operations of `readerT` on the environment `Env`. */
export interface TypedReaderTOperations<F extends TypeLambda, Env> {
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): ReaderT<F, Env, A, E, R>;
  ask(): ReaderT<F, Env, Env>;
  asks<A>(f: (env: Env) => A): ReaderT<F, Env, A>;
  local<A, E, R>(
    f: (env: Env) => NoInfer<OwnPart<R>>,
    m: ReaderTValue<F, A, E, R>,
  ): ReaderT<F, Env, A, E, BasePart<R>>;
  /** Applies an operation of the base to several computations: `(run) => Task.race([run(a), run(b)])`. */
  withRun<A, E = never>(f: (run: RunInBase<F, Env>) => Kind<F, A, E>): ReaderT<F, Env, A, E>;
}

/** Adds an environment to the monad `base`. */
export const readerT = <F extends TypeLambda, M>(
  base: Monad<F> & M,
): Stack<ReaderTLambda<F>, Passed<M>> & ReaderTOperations<F, Passed<M>> =>
  transformer(
    base,
    {
      name: 'readerT',
      ownKind: readerKind,
      takesInput: true,
      successPayload: (value) => value,
      operations: (family) => ({
        ...readerOperations(family),
        typed,
        withRun: (f: WithRun) => withRun(family, f),
      }),
    },
    ReaderFamily,
  );
