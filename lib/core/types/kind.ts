import type { StateBelow, Taken } from './plain-steps.js';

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

/**
 * `Kind` never resolves to this for a real lambda. But while `F` is still being inferred, TypeScript infers
 * from this branch too, and so finds `A`, `E` and `R` in the same arguments or in a declared type.
 */
type Unapplied<F, A, E, R> =
  Yieldable<Step<F, E, R>, A> | readonly A[] | Holding<A> | Thenable<Holding<A>>;

/** What `await` waits for. neverthrow's `ResultAsync` is one, and is not quite a `PromiseLike`. */
export interface Thenable<T> {
  then(onValue: (value: T) => never): unknown;
}

// The fields in which other libraries keep the value of a success.
type Holding<A> = { readonly value: A } | { readonly right: A } | { readonly data: A };

/**
 * A constraint that admits everything. It keeps the literal type that a callback returns, and under
 * `const` it keeps array literals from becoming readonly.
 */
export type Literal =
  | string
  | number
  | boolean
  | null
  | undefined
  | NonNullable<unknown>
  | Literal[]
  | { readonly [key: string]: Literal };

/** `T`, but not inferred from a call's context, which would widen it. Unlike `NoInfer`, it leaves no wrapper in the result. */
export type AsGiven<T> = [T][T extends unknown ? 0 : never];

/** Admits a `T` only if that is `any`. */
export type OnlyAny<T> = 0 extends 1 & T ? unknown : never;

/**
 * In a union of yielded steps, TypeScript drops a step that is a subtype of another. That would lose an
 * error class that only adds fields to another. So `Step` lists its error's keys as optional properties:
 * two steps with different keys stay assignable, but neither is a subtype of the other.
 */
type KeysOf<E> = [Extract<E, object>] extends [infer Fields]
  ? [Fields] extends [never]
    ? unknown
    : { [K in (keyof Fields & string) | '~error']?: unknown }
  : never;

/**
 * What a step yields, for the compiler only: its monad `F`, its error `E`, its need `R`,
 * and the state `S` that it shares with the other steps.
 */
export interface Step<F, E = never, R = unknown, S = unknown, Keys = KeysOf<E>> {
  readonly monad: (lambda: F) => F;
  readonly error: E;
  readonly distinct?: (keys: Keys) => void;
  readonly needs: (env: R) => void;
  readonly reads: (state: S) => void;
  readonly writes: S extends unknown ? (unknown extends S ? never : S) : never;
}

/** Stands for a written state of type `unknown`, since `unknown` in a `Step` means that it has no state. */
export type AnyState = NonNullable<unknown> | null | undefined;

/**
 * With `Typed`, tests whether the state `S` that `put` or `modify` writes is `unknown`:
 *
 *     do_(State, function* () {
 *       yield* State.put(input); // `input` is `unknown`
 *       return (yield* State.get<number>()) + 1;
 *     });
 *
 * This must not compile, so `put` has to write `AnyState` here. `unknown extends S ? … : …` would do that,
 * but would stay unresolved in a generic function, where `S` is a type parameter.
 *
 * So `put` declares `Test extends MaybeTyped<S> = Typed<S>`. Nothing infers `Test`, and TypeScript uses the
 * default if that fits the constraint, or else the constraint. Any `S` fits `Partial<S>`, even a type
 * parameter, except that `unknown` does not fit `{}`. So `Test['typed']` is `boolean` for `unknown`, and
 * `true` for every other state.
 */
export type MaybeTyped<S> = { typed: boolean; state: Partial<S> };

/** The default of `Test` in `put` and `modify`. See `MaybeTyped`. */
export type Typed<S> = { typed: true; state: S };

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

/** The intersection of the needs of the steps `Y` in a block of `F`. */
export type BlockNeeds<F, Y> = StepNeeds<Taken<F, Y>>;

/** The state that suits each of the steps `Y` in a block of `F`. */
export type BlockState<F, Y> = StepState<Y> &
  (F extends { readonly '~base': unknown } ? StateBelow<F, BlockNeeds<F, Y>> : unknown);

type Writes<S> = { readonly monad: unknown; readonly writes?: S };

/** A value that writes no state other than an `S`. */
export interface Sharing<S> {
  [Symbol.iterator](): Iterator<Writes<S>, unknown, never>;
}

/** Admits a value of `F` only if the state that it writes suits each of the steps `Y`. */
export type Agreeing<F, Y> = F extends
  { readonly '~stateful': true } | { readonly '~base': unknown }
  ? NoInfer<Sharing<BlockState<F, Y>>>
  : unknown;

/** The lambda of what the promises of `F` resolve to. */
interface SettledLambda<F extends TypeLambda> extends TypeLambda {
  readonly type: Awaited<Kind<F, this['value'], this['error']>>;
}

/** Marks the lambda of a monad whose steps are promises of values, or those values themselves. */
export interface Awaits extends TypeLambda {
  readonly '~awaits': true;
}

/** The values of another library's monad that are iterable. They yield themselves, and so need no `$`. */
type Iterated<F> = F extends TypeLambda
  ? Exclude<Extract<Fallible<F>, Iterable<unknown>>, { readonly '~monad': string }>
  : never;

/** The steps `Y` of one block of `F`. Every state that they write must suit every one that reads it. */
export type BlockSteps<F, Y> = (StepOf<NoInfer<F>> & Writes<BlockState<F, Y>>) | Iterated<F>;

/** The union of the errors of what a block of `F` yields. */
export type BlockError<F extends TypeLambda, Y> = StepError<
  Y extends { readonly monad: unknown } ? Taken<F, Y> : ForeignStep<F, Y>
>;

/** What a block of `F` yields that it cannot take. */
export type Untaken<F, Y> = Exclude<Y, StepOf<F> | Iterated<F>>;

/**
 * The generator that a block's body returns. `next` is picked from `Iterator`, since declaring another
 * `next` here would stop a declared result type from reaching the body's `return` statements.
 */
export type Steps<F, Y, A> =
  | Pick<Iterator<Y, A, unknown>, 'next'>
  | (Pick<AsyncIterator<Y, A, unknown>, 'next'> &
      (F extends { readonly async: true } ? unknown : never));

/** What the yieldable `V` gives. */
export type YieldValue<V> = V extends Yieldable<unknown, infer A> ? A : never;

/** The steps that the yieldable `V` takes. */
export type YieldStep<V> = V extends Yieldable<infer Y, unknown> ? Y : never;

// A foreign type is often a union such as `Left<E> | Right<A>`. Each case is read alone, and one that
// has no place for a value or an error has `never` there.

type CaseValue<F extends TypeLambda, V> = V extends unknown
  ? // The second item makes `A` at least `never`. A test for `unknown` would not resolve for a generic value.
    [V, Kind<F, never, never, never>] extends [
      Kind<F, infer A, unknown, never>,
      Kind<F, infer A, unknown, never>,
    ]
    ? A
    : unknown
  : never;

type CaseStep<F extends TypeLambda, V, Of> =
  V extends Kind<F, unknown, infer E, infer R>
    ? Step<Of, V extends Kind<F, unknown, never, never> ? never : E, R>
    : never;

/** What a value `V` of the foreign monad `F` gives. */
export type ForeignValue<F extends TypeLambda, V> = F extends Awaits
  ? CaseValue<SettledLambda<F>, Awaited<V>>
  : CaseValue<F, V>;

/** The step that a value `V` of the foreign monad `F` stands for. */
export type ForeignStep<F extends TypeLambda, V> = F extends Awaits
  ? CaseStep<SettledLambda<F>, Awaited<V>, F>
  : CaseStep<F, V, F>;

/** Any step of `F`, if that is a monad of promises. */
export type Awaitable<F extends TypeLambda> = F extends Awaits
  ? Awaited<Kind<F, unknown, unknown>> | Thenable<Awaited<Kind<F, unknown, unknown>>>
  : never;

/** Any value of `F`, if that has errors and no needs, or is a monad of promises. */
export type Fallible<F extends TypeLambda> = F extends Awaits
  ? Awaitable<F>
  : [Kind<F, unknown, unknown, never>] extends [Kind<F, unknown, never, never>]
    ? never
    : [Kind<F, unknown, unknown, never>] extends [Kind<F, unknown, unknown>]
      ? Kind<F, unknown, unknown>
      : never;
