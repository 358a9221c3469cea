import type { NameOf } from '../core/types/diagnosis.js';
import type { Kind, Step, TypeLambda, Yieldable } from '../core/types/kind.js';
import type { Monad } from '../core/monad.js';
import type { Monoid } from '../core/monoid.js';
import { readLog, writerOperations } from '../monads/writer.js';
import { RecoveringFamily } from './recover.js';
import type { Recovering } from './recover.js';
import { transformer } from './transformer.js';
import type { BaseSteps, Chain, Passed, PassingPlain, Stack } from './types.js';

/** A computation over the base `F` that writes a log `W`. `E` and `R` are the base's. */
export interface WriterT<F extends TypeLambda, W, A, E = never, R = unknown>
  extends
    Yieldable<Step<WriterTLambda<F, W>, E, R>, A>,
    Chain<WriterTLambda<F, W>, A, E, R>,
    Recovering<WriterTLambda<F, W>, F, A, E, R> {
  /** Runs, and gives the value and the log inside the base. */
  run(): Kind<F, [A, W], E, R>;
}

/** The type lambda of `writerT` over `F`, with the log `W`. */
export interface WriterTLambda<F extends TypeLambda, W> extends TypeLambda {
  readonly '~name'?: `writerT(${NameOf<F>})`;
  readonly type: WriterT<F, W, this['value'], this['error'], this['env']>;
  readonly '~base': F;
  readonly alsoTakes: BaseSteps<F>;
  readonly '~plain': PassingPlain<F>;
}

/** The operations of `writerT`. */
export interface WriterTOperations<F extends TypeLambda, W> {
  /** Makes a step of a value of the base. */
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): WriterT<F, W, A, E, R>;
  /** Appends `entry` to the log. */
  tell<R = unknown>(entry: W): WriterT<F, W, void, never, R>;
  /** Gives the value of `m` with what `m` wrote. */
  listen<A, E, R>(m: WriterT<F, W, A, E, R>): WriterT<F, W, [A, W], E, R>;
  /** Replaces what `m` writes with what `f` makes of it. */
  censor<A, E, R>(f: (log: W) => W, m: WriterT<F, W, A, E, R>): WriterT<F, W, A, E, R>;
}

/** Adds a log of the given monoid to the monad `base`. */
export const writerT = <F extends TypeLambda, M, W>(
  base: Monad<F> & M,
  monoid: Monoid<W>,
): Stack<WriterTLambda<F, W>, Passed<M>> & WriterTOperations<F, W> =>
  transformer(
    base,
    {
      name: 'writerT',
      successPayload: (value, log) => [value, readLog(monoid, log)],
      operations: (family) => writerOperations(family, monoid),
    },
    RecoveringFamily,
  );
