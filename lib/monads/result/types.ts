import type {
  AsGiven,
  Literal,
  OnlyAny,
  Step,
  TypeLambda,
  Yieldable,
} from '../../core/types/kind.js';
import type { OfCase } from '../../core/types/returned-failure.js';
import type { BuiltIn } from '../../core/monad.js';
import type { Schema, SchemaIssue } from '../../interop/standard-schema.js';
import type { ItemOf, Shape } from '../../core/shape.js';
import type { Option } from '../option/index.js';
import type { Result } from './index.js';
import type { Nested, NestedError, NestedValues } from './nested-types.js';

/** A Result that holds a value. */
export interface Ok<A> extends ResultMethods, OfCase<'ok'>, Yieldable<Step<ResultLambda>, A> {
  readonly ok: true;
  readonly value: A;
}

/** A Result that holds an error. */
export interface Err<E>
  extends ResultMethods, OfCase<'err'>, Yieldable<Step<ResultLambda, E>, never> {
  readonly ok: false;
  readonly error: E;
}

/** The type lambda of Result. */
export interface ResultLambda extends TypeLambda {
  readonly '~name'?: 'Result';
  readonly type: Result<this['value'], this['error']>;
}

/** Any Result, as a constraint. */
export type AnyResult = { readonly ok: boolean; readonly '~monad': string };
/** The value type of a Result. */
export type OkOf<R> = R extends { readonly value: infer A } ? A : never;
/** The error type of a Result. */
export type ErrOf<R> = R extends { readonly error: infer E } ? E : never;

/** The methods read their types from `this`, so they also work on a union of several `Err` types. */
export interface ResultMethods {
  /** Applies `f` to the value. */
  map<R extends AnyResult, B>(this: R, f: (value: OkOf<R>) => B): Result<B, ErrOf<R>>;
  /** Applies `f` to the error. */
  mapErr<R extends AnyResult, const F extends Literal>(
    this: R,
    f: (error: ErrOf<R>) => F,
  ): Result<OkOf<R>, AsGiven<F>>;
  /** Goes on with the Result that `f` makes of the value. */
  flatMap<R extends AnyResult, S extends AnyResult>(
    this: R,
    f: (value: OkOf<R>) => S,
  ): Result<OkOf<S>, ErrOf<R> | ErrOf<S>>;
  /** Goes on with the Result that `f` makes of the error. */
  orElse<R extends AnyResult, S extends AnyResult>(
    this: R,
    f: (error: ErrOf<R>) => S,
  ): Result<OkOf<R> | OkOf<S>, ErrOf<S>>;
  /** Keeps a success that passes `test`, and narrows it. Any other success becomes the error that `toError` makes. */
  filter<R extends AnyResult, B extends OkOf<R>, const E extends Literal>(
    this: R,
    test: (value: OkOf<R>) => value is B,
    toError: (value: OkOf<R>) => E,
  ): Result<B, ErrOf<R> | AsGiven<E>>;
  /** Keeps a success that passes `test`. Any other success becomes the error that `toError` makes. */
  filter<R extends AnyResult, const E extends Literal>(
    this: R,
    test: (value: OkOf<R>) => boolean,
    toError: (value: OkOf<R>) => E,
  ): Result<OkOf<R>, ErrOf<R> | AsGiven<E>>;
  /** Shows the value to `f`, and passes it on. */
  tap<R extends AnyResult>(this: R, f: (value: OkOf<R>) => void): R;
  /** Shows the error to `f`, and passes it on. */
  tapErr<R extends AnyResult>(this: R, f: (error: ErrOf<R>) => void): R;
  /** Calls the handler for the case at hand. */
  match<R extends AnyResult, B, C = B>(
    this: R,
    handlers: { ok: (value: OkOf<R>) => B; err: (error: ErrOf<R>) => C },
  ): B | C;
  /** The value, or `fallback`. */
  unwrapOr<R extends AnyResult, B>(this: R, fallback: B): OkOf<R> | B;
  /** The value, or what `f` makes of the error. */
  unwrapOrElse<R extends AnyResult, B>(this: R, f: (error: ErrOf<R>) => B): OkOf<R> | B;
  /** The value. Throws on `err`, with the error as the `cause`. */
  unwrap<R extends AnyResult>(this: R): OkOf<R>;
  /** The error. Throws on `ok`, with the value as the `cause`. */
  unwrapErr<R extends AnyResult>(this: R): ErrOf<R>;
  /** `some` of the value, or `none`. */
  toOption<R extends AnyResult>(this: R): Option<OkOf<R>>;
  /** Exchanges value and error. */
  swap<R extends AnyResult>(this: R): Result<ErrOf<R>, OkOf<R>>;
}

/** The type of the `Result` dictionary. */
export interface ResultMonad extends BuiltIn<ResultLambda, 'is' | 'fail' | 'alt'> {
  /** Whether `value` is a Result. It does not narrow `any`. */
  is<T>(value: T & OnlyAny<T>): boolean;
  /** Whether `value` really is a Result, and not its parsed JSON. Its type stays as it is. */
  is(value: Result<unknown, unknown>): boolean;
  /** Whether `value` is a Result. */
  is(value: unknown): value is Result<unknown, unknown>;
  /**
   * Calls a synchronous function, and turns what it throws into a failure. For a promise, use `Task.try`.
   *
   * @param f - The function that may throw.
   * @example
   * ```ts
   * console.log(Result.try(() => JSON.parse('[1]'))); // => Result { ok: true, value: [ 1 ] }
   * ```
   */
  try<A>(f: () => A): Result<A, unknown>;
  /**
   * Calls a synchronous function, and turns what it throws into an error of your own.
   *
   * @param f - The function that may throw.
   * @param mapError - Makes the error from the exception.
   * @example
   * ```ts
   * const parsed = Result.try(() => JSON.parse('{'), () => 'not JSON');
   * console.log(parsed); // => Result { ok: false, error: 'not JSON' }
   * ```
   */
  try<A, const E extends Literal>(
    f: () => A,
    mapError: (exception: unknown) => E,
  ): Result<A, AsGiven<E>>;
  /** Revives the plain shape that JSON or `structuredClone` leaves. */
  from<A = unknown, E = unknown>(
    plain: { ok: true; value?: A } | { ok: false; error?: E },
  ): Result<A, E>;
  /**
   * Gives all the values of an array or a record of Results, or else all of their errors.
   * The errors of a record come with their keys.
   *
   * @param results - One array or plain object of Results.
   * @example
   * ```ts
   * console.log(Result.validate([ok(1), err('a'), err('b')])); // => Result { ok: false, error: [ 'a', 'b' ] }
   * ```
   */
  validate<const S extends Shape<AnyResult>>(
    results: S,
  ): Result<{ -readonly [K in keyof S]: OkOf<S[K]> }, Complaint<S>[]>;
  /**
   * Gives all the values of nested Results in the same shape, or else every error with its path.
   *
   * @param shape - Plain objects and arrays of any depth, with a Result at each leaf.
   * @example
   * ```ts
   * const order = Result.validateNested({ lines: [{ count: ok(1) }, { count: err('too few') }] });
   * if (!order.ok) console.log(order.error); // => [ { path: [ 'lines', 1, 'count' ], error: 'too few' } ]
   * ```
   */
  validateNested<const S>(
    shape: [S] extends [Nested<S>] ? S : NoInfer<Nested<S>>,
  ): Result<NestedValues<S>, { path: (string | number)[]; error: NestedError<S> }[]>;
  /** The values of the successes and the errors of the failures, each in order. */
  partition<R extends AnyResult>(results: readonly R[]): [values: OkOf<R>[], errors: ErrOf<R>[]];
  /** Validates `input` with a synchronous Standard Schema. */
  fromSchema<Output>(
    schema: Schema<Output>,
    input: unknown,
  ): Result<Output, readonly SchemaIssue[]>;
}

type Complaint<S> = S extends readonly unknown[]
  ? ErrOf<ItemOf<S>>
  : { [K in keyof S]-?: { key: K extends number ? `${K}` : K; error: ErrOf<S[K]> } }[keyof S];
