import type { Kind, TypeLambda } from '../core/types/kind.js';
import type { BuiltIn } from '../core/monad.js';

/** Packs a transformer's own state or environment with the one its base needs, into one slot. */
export interface Layer<Own, Below> {
  readonly own: Own;
  readonly below: Below;
}

/** The transformer's part of a `Layer`. */
export type OwnPart<R> = (R & Layer<unknown, unknown>)['own'];

/** The base's part of a `Layer`. */
export type BasePart<R> = (R & Layer<unknown, unknown>)['below'];

/** The methods of a value of the stack `L`. */
export interface Chain<L extends TypeLambda, A, E, R> {
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Kind<L, B, E, R>;
  /** Goes on with the computation that `f` makes of the value. */
  flatMap<B, E2 = never, R2 = R>(f: (value: A) => Kind<L, B, E2, R2>): Kind<L, B, E | E2, R & R2>;
}

/** Which of `fail` and `alt` the dictionary `M` has. */
export type Passed<M> = M extends { fail: unknown }
  ? 'fail' | (M extends { alt: unknown } ? 'alt' : never)
  : M extends { alt: unknown }
    ? 'alt'
    : never;

/** The dictionary of the stack `L`, with the capabilities `K` besides those of every stack. */
export type Stack<L extends TypeLambda, K extends 'fail' | 'alt'> = BuiltIn<L, 'is' | 'defer' | K>;
