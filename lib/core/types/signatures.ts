// The types of `do_`, `doFn` and `$`. Each interface is declared twice, to get short error messages.
//
// TypeScript tries the overloads of the later declaration first, and uses that for `Parameters` and the
// like. Only those overloads accept a correct call. The last overload of the earlier declaration accepts
// nothing, but has our message as a parameter's type. With four overloads or more, TypeScript shows only
// the error of the last one that it tried, so the `Unusable` overloads bring the count to four.
import type { Diagnosis, Unchecked, WrongOnce, WrongValue } from './diagnosis.js';
import type { BlockSteps, Fallible, ForeignStep, ForeignValue, Kind, Step } from './kind.js';
import type { BlockError, BlockNeeds, StepOf, Steps, TypeLambda, Yieldable } from './kind.js';
import type { BaseChoices, ChoiceOf } from './plain-steps.js';
import type { CaseName, NoReturnedFailure, ReturnsCases } from './returned-failure.js';
import type { Monad } from '../monad.js';

/** The type of `M` in the overload that reports. It is `Monad<F>` while `F` is inferred, and then the message. */
type Refusal<F extends TypeLambda, Returned, Cases> = [Returned, Unchecked] extends [
  Unchecked,
  Returned,
]
  ? Monad<F>
  : Diagnosis<F, Returned, Cases>;

/** A type that no body has, for the overloads that must never match. */
type Unusable = { readonly '~unusable': never };

/** What `yield*` takes. `Iterable` has these three parameters only from TypeScript 5.6. */
type Delegate<Y, A> = { [Symbol.iterator](): Iterator<Y, A, unknown> };

/** The step `Own` without its other members. The lint rules know this type by its name. */
type OnlyIterable<Own extends Iterable<unknown>> = {
  [Symbol.iterator]: Own[typeof Symbol.iterator];
};

/** What `$.once` gives for each case of `Own`. It can follow `yield*`, and is not the value itself. */
type OnceOf<Own> = Own extends Iterable<unknown> ? OnlyIterable<Own> : never;

/** Any value of `F` without errors or needs. It admits a union such as `number[] | string[]`, which has no one `A`. */
type AnyPure<F extends TypeLambda> = Kind<F, unknown>;

/** A type without values. Adding it to a union makes TypeScript infer from each case of `m` when `F` is generic. */
type EachCase = { readonly '~eachCase': never };

/** The `$` of a monad: `yield* $(m)` is a typed step for any of its values. */
export interface Binder<F extends TypeLambda> {
  <V>(m: [V] extends [never] ? V : WrongValue<F, V>): Delegate<never, never>;
  /** Not for use. It says what is wrong with a step that does not fit its monad. */
  once<Make>(make: WrongOnce<F, Make>): Delegate<never, never>;
}
export interface Binder<F extends TypeLambda> {
  <Own extends Yieldable<StepOf<F>, unknown>>(m: Own): Own;
  <V extends Fallible<F>>(m: V): Delegate<ForeignStep<F, V>, ForeignValue<F, V>>;
  <V extends BaseChoices<F>>(m: V): Delegate<Step<F>, ChoiceOf<V>>;
  <A, E = never, R = unknown>(m: Kind<F, A, E, R> | EachCase): Delegate<Step<F, E, R>, A>;
  <V extends AnyPure<F>>(m: V): Delegate<Step<F>, ForeignValue<F, V>>;

  /**
   * Takes what `make` gives as a step. It calls `make` when a branch first gets to the step, and never
   * in a replay. Use it for a recursive call, or to read something that changes.
   *
   * @example
   * ```ts
   * let tickets = 0;
   * const seats = do_(List, function* ($) {
   *   const ticket = yield* $.once(() => [++tickets]);
   *   return `${ticket}${yield* $(['a', 'b'])}`;
   * });
   * console.log(seats, tickets); // => [ '1a', '1b' ] 1
   * ```
   */
  once<Own extends Yieldable<StepOf<F>, unknown>>(make: () => Own): OnceOf<Own>;
  /** Takes what `make` gives as a step. It calls `make` when a branch first gets there, and never in a replay. */
  once<V extends Fallible<F>>(make: () => V): Delegate<ForeignStep<F, V>, ForeignValue<F, V>>;
  /** Takes what `make` gives as a step. It calls `make` when a branch first gets there, and never in a replay. */
  once<V extends BaseChoices<F>>(make: () => V): Delegate<Step<F>, ChoiceOf<V>>;
  /** Takes what `make` gives as a step. It calls `make` when a branch first gets there, and never in a replay. */
  once<A, E = never, R = unknown>(
    make: () => Kind<F, A, E, R> | EachCase,
  ): Delegate<Step<F, E, R>, A>;
  /** Takes what `make` gives as a step. It calls `make` when a branch first gets there, and never in a replay. */
  once<V extends AnyPure<F>>(make: () => V): Delegate<Step<F>, ForeignValue<F, V>>;
}

/** The type of `do_`. */
export interface Do {
  /** Not for use. It only keeps the errors of a wrong block short. */
  <F extends TypeLambda>(M: Monad<F>, body: Unusable): unknown;
  /** Not for use. It only keeps the errors of a wrong block short. */
  <F extends TypeLambda>(M: Monad<F>, body: Unusable[]): unknown;
  /** Not for use. It says what is wrong with a block that does not fit its monad. */
  <F extends TypeLambda, Returned = Unchecked, Cases extends CaseName = never>(
    M: Refusal<F, Returned, Cases>,
    body: ($: Binder<F>) => Returned | ReturnsCases<Cases>,
  ): unknown;
}
export interface Do {
  /**
   * Runs a block: a generator function in which each `yield*` is a step. The block stops at the
   * first step that fails, and what it returns becomes a success.
   *
   * @param M - The dictionary of the monad, such as `Result` or `Task`.
   * @param body - A `function*`. It is given `$`, which makes a step of an array or a promise.
   * @example
   * ```ts
   * const sum = do_(Result, function* () {
   *   const a = yield* ok(1);
   *   const b = yield* ok(2);
   *   return a + b;
   * });
   * console.log(sum); // => Result { ok: true, value: 3 }
   * ```
   */
  <F extends TypeLambda, A, Y extends BlockSteps<F, Y> = never, Cases extends CaseName = never>(
    M: Monad<F> & NoInfer<NoReturnedFailure<F, A, Cases>>,
    body: ($: Binder<F>) => Steps<NoInfer<F>, Y, A> | ReturnsCases<Cases>,
  ): Kind<F, A, BlockError<F, Y>, BlockNeeds<F, Y>>;
}

/** The type of `doFn`. */
export interface DoFn {
  /** Not for use. It only keeps the errors of a wrong block short. */
  <F extends TypeLambda>(M: Monad<F>, body: Unusable): unknown;
  /** Not for use. It only keeps the errors of a wrong block short. */
  <F extends TypeLambda>(M: Monad<F>, body: Unusable[]): unknown;
  /** Not for use. It says what is wrong with a block that does not fit its monad. */
  <F extends TypeLambda, Returned = Unchecked, Cases extends CaseName = never>(
    M: Refusal<F, Returned, Cases>,
    body: (this: never, ...args: never) => Returned | ReturnsCases<Cases>,
  ): unknown;
}
export interface DoFn {
  /**
   * Makes a function from a block. Each call runs the block with its arguments and its `this`.
   * It is much faster than a `do_` inside a function.
   *
   * @param M - The dictionary of the monad, such as `Result` or `Task`.
   * @param body - A `function*`, whose parameters become those of the function. It is not given `$`, so
   * get that from `binder(M)`.
   * @example
   * ```ts
   * const half = doFn(Result, function* (n: number) {
   *   if (n % 2 !== 0) return yield* err('odd');
   *   return n / 2;
   * });
   * console.log(half(3)); // => Result { ok: false, error: 'odd' }
   * ```
   */
  <
    F extends TypeLambda,
    Args extends unknown[],
    A,
    Y extends BlockSteps<F, Y> = never,
    This = unknown,
    Cases extends CaseName = never,
  >(
    M: Monad<F> & NoInfer<NoReturnedFailure<F, A, Cases>>,
    body: (this: This, ...args: Args) => Steps<NoInfer<F>, Y, A> | ReturnsCases<Cases>,
  ): (this: This, ...args: Args) => Kind<F, A, BlockError<F, Y>, BlockNeeds<F, Y>>;
}
