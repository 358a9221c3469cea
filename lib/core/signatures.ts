// The types of `do_`, `doFn` and `$`. Each is declared twice, for the sake of its errors.
//
// TypeScript tries the later declaration first, and also takes it for `Parameters` and the like. It is
// the only one that accepts anything. The earlier one ends in a signature that words the mistake, and
// has enough others to make four in all: from there on, TypeScript shows only the last error.
import type { Diagnosis, Unchecked, WrongValue } from './diagnosis.js';
import type { BlockSteps, Fallible, ForeignStep, ForeignValue, Kind, Step } from './kind.js';
import type { BlockError, StepNeeds, StepOf, Steps, TypeLambda, Yieldable } from './kind.js';
import type { Monad } from './monad.js';

/** In the place of the dictionary: the dictionary until the body is known, and then the mistake. */
type Refusal<F extends TypeLambda, Returned> = [Returned, Unchecked] extends [Unchecked, Returned]
  ? Monad<F>
  : Diagnosis<F, Returned>;

/** What `yield*` takes. `Iterable` has these three parameters only from TypeScript 5.6. */
type Delegate<Y, A> = { [Symbol.iterator](): Iterator<Y, A, unknown> };

/** Has no values. In a union it makes the compiler infer from each case of an argument, where `F` is generic. */
type EachCase = { readonly '~eachCase': never };

/** The `$` of a monad: `yield* $(m)` is a typed step for any of its values. */
export interface Binder<F extends TypeLambda> {
  <V>(m: [V] extends [never] ? V : WrongValue<F, V>): Delegate<never, never>;
}
export interface Binder<F extends TypeLambda> {
  <Own extends Yieldable<StepOf<F>, unknown>>(m: Own): Own;
  <V extends Fallible<F>>(m: V): Delegate<ForeignStep<F, V>, ForeignValue<F, V>>;
  <A, E = never, R = unknown>(m: Kind<F, A, E, R> | EachCase): Delegate<Step<F, E, R>, A>;
}

/** The type of `do_`. */
export interface Do {
  (M: never, body: never): unknown;
  (M: never, body: unknown): unknown;
  <F extends TypeLambda, Returned = Unchecked>(
    M: Refusal<F, Returned>,
    body: ($: Binder<F>) => Returned,
  ): unknown;
}
export interface Do {
  <F extends TypeLambda, A, Y extends BlockSteps<F, Y> = never>(
    M: Monad<F>,
    body: ($: Binder<F>) => Steps<NoInfer<F>, Y, A>,
  ): Kind<F, A, BlockError<F, Y>, StepNeeds<Y>>;
}

/** The type of `doFn`. */
export interface DoFn {
  (M: never, body: never): unknown;
  (M: never, body: unknown): unknown;
  <F extends TypeLambda, Returned = Unchecked>(
    M: Refusal<F, Returned>,
    body: (this: never, ...args: never) => Returned,
  ): unknown;
}
export interface DoFn {
  <
    F extends TypeLambda,
    Args extends unknown[],
    A,
    Y extends BlockSteps<F, Y> = never,
    This = unknown,
  >(
    M: Monad<F>,
    body: (this: This, ...args: Args) => Steps<NoInfer<F>, Y, A>,
  ): (this: This, ...args: Args) => Kind<F, A, BlockError<F, Y>, StepNeeds<Y>>;
}
