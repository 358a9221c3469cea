/**
 * Names a monad's type without applying it. Extend it with a `type` that reads the slots:
 * `interface BoxLambda extends TypeLambda { readonly type: Box<this['value']> }`.
 */
export interface TypeLambda {
  readonly value: unknown;
  /** The errors of several steps form a union. */
  readonly error: unknown;
  /** The environment or state. The needs of several steps intersect. */
  readonly env: unknown;
}

/** The type that `F` names, with value `A`, error `E` and environment or state `R`. */
export type Kind<F extends TypeLambda, A, E = never, R = unknown> = F extends { type: unknown }
  ? (F & { readonly value: A; readonly error: E; readonly env: R })['type']
  : TypeLambda extends F
    ? unknown
    : Unapplied<F, A, E, R>;

/** Never reached. It lets a call that infers `F` infer the other three from the same arguments. */
type Unapplied<F, A, E, R> = Yieldable<Step<F, E, R>, A> | readonly A[];

/** A constraint that admits everything, and keeps the literal type that a callback returns. */
export type Literal = string | number | boolean | NonNullable<unknown> | null | undefined;

/** `T`, but not inferred from a call's context, which would widen it. Unlike `NoInfer`, it dissolves. */
export type AsGiven<T> = [T][T extends unknown ? 0 : never];

/**
 * What a step yields, for the compiler only: its monad `F`, its error `E`, its need `R`,
 * and the state `S` that it shares with the other steps.
 */
export interface Step<F, E = never, R = unknown, S = unknown> {
  readonly monad: (lambda: F) => F;
  readonly error: E;
  readonly needs: (env: R) => void;
  readonly reads: (state: S) => void;
  readonly writes: unknown extends S ? never : S;
}

/** A value that `yield*` takes directly, giving an `A`. */
export interface Yieldable<Y, A> {
  /** The name of the monad. A string, so that a second copy of the package can read it. */
  readonly '~monad': string;
  [Symbol.iterator](): Iterator<Y, A, unknown>;
}

/** The steps that a block of `F` takes. An untyped dictionary takes any. */
export type StepOf<F> =
  | { readonly monad: (lambda: F) => F }
  | (F extends { readonly alsoTakes: infer Other } ? Other : never)
  | (TypeLambda extends F ? { readonly monad: unknown } : never);

/** The union of the errors of the steps `Y`. */
export type StepError<Y> = Y extends { readonly error: infer E } ? E : never;

/** The intersection of the needs of the steps `Y`. */
export type StepNeeds<Y> = [Y] extends [{ readonly needs: (env: infer R) => void }] ? R : unknown;

type StepState<Y> = [Y] extends [{ readonly reads: (state: infer S) => void }] ? S : unknown;

type Writes<S> = { readonly monad: unknown; readonly writes?: S };

/** What a block's body returns. Every state it writes must suit every step that reads it. */
export type Steps<F, Y, A> =
  | (Pick<Iterator<Y, A, unknown>, 'next'> &
      NoInfer<Iterator<Writes<StepState<Y>>, unknown, never>>)
  | (Pick<AsyncIterator<Y, A, unknown>, 'next'> &
      (F extends { readonly async: true } ? unknown : never));

/** What the yieldable `V` gives. */
export type YieldValue<V> = V extends Yieldable<unknown, infer A> ? A : never;

/** The steps that the yieldable `V` takes. */
export type YieldStep<V> = V extends Yieldable<infer Y, unknown> ? Y : never;
