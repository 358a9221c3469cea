import type { Kind, StepError, StepNeeds, StepOf, TypeLambda } from '../core/types/kind.js';
import type { DropsErrors } from '../core/types/dropped-errors.js';
import type { Taken } from '../core/types/plain-steps.js';
import type { BuiltIn } from '../core/monad.js';

/** A type lambda has one `env`. This holds a transformer's state or environment there, beside its base's. */
export interface Layer<Own, Below> {
  readonly own: Own;
  readonly below: Below;
}

/** The transformer's part of a `Layer`. */
export type OwnPart<R> = (R & Layer<unknown, unknown>)['own'];

/** The base's part of a `Layer`. */
export type BasePart<R> = (R & Layer<unknown, unknown>)['below'];

/**
 * The steps of the base `F` that need no `lift`. A lambda does not say whether its dictionary has `is`, so
 * these are only the steps of the package's own monads, which have a `~name`.
 */
export type BaseSteps<F> = '~name' extends keyof F
  ? F extends { readonly '~name'?: 'Identity' }
    ? never
    : StepOf<F>
  : never;

/** The part of a step that `Taken` is asked for. */
export interface Effects<E, R> {
  readonly error: E;
  readonly needs: (env: R) => void;
}

type StepNamed<Name> = { readonly monad: (lambda: never) => { readonly '~name'?: Name } };

/** The `~plain` of a transformer that has a `Layer`, and whose own kind is `Own`. `value` is the step. */
export interface LayeredPlain<F, Own> extends TypeLambda {
  readonly type: Layered<F, Own, this['value']>;
}

type Layered<F, Own, Y> =
  Y extends StepOf<Own>
    ? Effects<never, Layer<StepNeeds<Y>, unknown>>
    : Y extends StepNamed<'Option' | 'Result' | 'Task'>
      ? Taken<F, Y> // These need nothing, so they add no `Layer`.
      : Effects<StepError<Taken<F, Y>>, Layer<unknown, StepNeeds<Taken<F, Y>>>>;

/** The `~plain` of a transformer that passes on the errors and needs of `F`. Steps of `Own` have neither. */
export interface PassingPlain<F, Own = never> extends TypeLambda {
  readonly type: Passing<F, Own, this['value']>;
}

type Passing<F, Own, Y> = Y extends Own ? Effects<never, unknown> : Taken<F, Y>;

/** The methods of a value of the transformer `L`. */
export interface Chain<L extends TypeLambda, A, E, R> {
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Kind<L, B, E, R>;
  /** Goes on with the computation that `f` makes of the value. */
  flatMap<B, E2 = never, R2 = R>(f: (value: A) => Kind<L, B, E2, R2>): Kind<L, B, E | E2, R & R2>;
}

/** Which of `fail` and `alt` the base dictionary `M` has, and so passes on to a transformer over it. */
export type Passed<M> = M extends { fail: unknown }
  ? 'fail' | (M extends { alt: unknown } ? 'alt' : never)
  : M extends { alt: unknown }
    ? 'alt'
    : never;

/** The dictionary of the transformer `L`, with the capabilities `K` besides those of every transformer. */
export type Stack<L extends TypeLambda, K extends 'fail' | 'alt'> = DroppingFail<L, K> &
  BuiltIn<L, 'is' | 'defer' | K>;

type DroppingFail<L extends TypeLambda, K> = [L, 'fail'] extends [DropsErrors, K]
  ? { fail<R = unknown>(error?: unknown): Kind<L, never, never, R> }
  : unknown;
