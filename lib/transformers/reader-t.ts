import type { Kind, Step, TypeLambda, Yieldable } from '../core/kind.js';
import type { Monad } from '../core/monad.js';
import { readerOperations } from '../monads/reader.js';
import { transformer, typed } from './transformer.js';
import type { BasePart, Chain, Layer, OwnPart, Passed, Stack } from './types.js';

/** A computation over the base `F` that needs an `Env`. `E` and `R` are the base's. */
export type ReaderT<F extends TypeLambda, Env, A, E = never, R = unknown> = ReaderTValue<
  F,
  A,
  E,
  Layer<Env, R>
>;

/** `ReaderT` as inference gives it, with the environment and the base's need in one `Layer`. */
export interface ReaderTValue<F extends TypeLambda, A, E, R>
  extends Yieldable<Step<ReaderTLambda<F>, E, R>, A>, Chain<ReaderTLambda<F>, A, E, R> {
  /** Runs in `env`, and gives the value inside the base. */
  run(env: OwnPart<R>): Kind<F, A, E, BasePart<R>>;
}

/** The type lambda of `readerT` over `F`. */
export interface ReaderTLambda<F extends TypeLambda> extends TypeLambda {
  readonly type: ReaderTValue<F, this['value'], this['error'], this['env']>;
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
}

/** Adds an environment to the monad `base`. */
export const readerT = <F extends TypeLambda, M>(
  base: Monad<F> & M,
): Stack<ReaderTLambda<F>, Passed<M>> & ReaderTOperations<F, Passed<M>> =>
  transformer(base, {
    name: 'readerT',
    takesInput: true,
    finish: (value) => value,
    operations: (family) => ({ ...readerOperations(family), typed }),
  });
