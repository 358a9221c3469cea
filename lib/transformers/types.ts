import type { Kind, TypeLambda } from '../core/types/kind.js';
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
export type Stack<L extends TypeLambda, K extends 'fail' | 'alt'> = BuiltIn<L, 'is' | 'defer' | K>;
