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
import type { Result } from '../result/index.js';
import type { Option } from './index.js';

/** An Option that holds a value. */
export interface Some<A> extends OptionMethods, OfCase<'some'>, Yieldable<Step<OptionLambda>, A> {
  readonly some: true;
  readonly value: A;
}

/** The Option that holds nothing. */
export interface None extends OptionMethods, OfCase<'none'>, Yieldable<Step<OptionLambda>, never> {
  readonly some: false;
}

/** The type lambda of Option. */
export interface OptionLambda extends TypeLambda {
  readonly '~name'?: 'Option';
  readonly type: Option<this['value']>;
}

/** Any Option, as a constraint. */
export type AnyOption = { readonly some: boolean; readonly '~monad': string };
/** The value type of an Option. */
export type SomeOf<O> = O extends { readonly value: infer A } ? A : never;

/** The methods read their types from `this`, so they also work on a union such as `Some<1> | None`. */
export interface OptionMethods {
  /** Applies `f` to the value. */
  map<O extends AnyOption, B>(this: O, f: (value: SomeOf<O>) => B): Option<B>;
  /** Goes on with the Option that `f` makes of the value. */
  flatMap<O extends AnyOption, P extends AnyOption>(
    this: O,
    f: (value: SomeOf<O>) => P,
  ): Option<SomeOf<P>>;
  /** Keeps the value only if it passes the test. */
  filter<O extends AnyOption, B extends SomeOf<O>>(
    this: O,
    test: (v: SomeOf<O>) => v is B,
  ): Option<B>;
  filter<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;
  /** Replaces `none` with the Option that `f` gives. */
  orElse<O extends AnyOption, P extends AnyOption>(
    this: O,
    f: () => P,
  ): Option<SomeOf<O> | SomeOf<P>>;
  /** Shows the value to `f`, and passes it on. */
  tap<O extends AnyOption>(this: O, f: (value: SomeOf<O>) => void): O;
  /** Calls the handler for the case at hand. */
  match<O extends AnyOption, B, C = B>(
    this: O,
    handlers: { some: (value: SomeOf<O>) => B; none: () => C },
  ): B | C;
  /** The value, or `fallback`. */
  unwrapOr<O extends AnyOption, B>(this: O, fallback: B): SomeOf<O> | B;
  /** The value, or what `f` gives. */
  unwrapOrElse<O extends AnyOption, B>(this: O, f: () => B): SomeOf<O> | B;
  /** The value. Throws on `none`. */
  unwrap<O extends AnyOption>(this: O): SomeOf<O>;
  /** `ok` of the value, or `err` of what `f` gives. */
  toResult<O extends AnyOption, const E extends Literal>(
    this: O,
    f: () => E,
  ): Result<SomeOf<O>, AsGiven<E>>;
  /** The value, or `undefined`. */
  toUndefined<O extends AnyOption>(this: O): SomeOf<O> | undefined;
}

/** The type of the `Option` dictionary. */
export interface OptionMonad extends BuiltIn<OptionLambda, 'is' | 'alt'> {
  /** Whether `value` is an Option. It does not narrow `any`. */
  is<T>(value: T & OnlyAny<T>): boolean;
  /** Whether `value` really is an Option, and not its parsed JSON. Its type stays as it is. */
  is(value: Option<unknown>): boolean;
  /** Whether `value` is an Option. */
  is(value: unknown): value is Option<unknown>;
  /** `none`, whatever the error. */
  fail(error?: unknown): Option<never>;
  /**
   * Gives `none` for `null` and `undefined`, and `some` of any other value.
   *
   * @param value - A value that may be missing.
   * @example
   * ```ts
   * console.log(Option.fromNullable(new Map().get('tea'))); // => Option { some: false }
   * ```
   */
  fromNullable<A>(value: A): Option<NonNullable<A>>;
  /** Revives the plain shape that JSON or `structuredClone` leaves. */
  from<A = unknown>(plain: { some: true; value?: A } | { some: false }): Option<A>;
}
