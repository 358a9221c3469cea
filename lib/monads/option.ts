import { earlyExit } from '../core/drivers/early-exit.js';
import { probe } from '../core/errors.js';
import type { AsGiven, Literal, Step, TypeLambda, Yieldable } from '../core/kind.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { running, Suspension } from '../core/step.js';
import { tagOf } from './revive.js';
import { err, ok } from './result.js';
import type { Result } from './result.js';

/** A value that may be absent. Narrow it on `.some`. */
export type Option<A> = Some<A> | None;

/** An Option that holds a value. */
export interface Some<A> extends OptionMethods, Yieldable<Step<OptionLambda>, A> {
  readonly some: true;
  readonly value: A;
}

/** The Option that holds nothing. */
export interface None extends OptionMethods, Yieldable<Step<OptionLambda>, never> {
  readonly some: false;
}

/** The type lambda of Option. */
export interface OptionLambda extends TypeLambda {
  readonly type: Option<this['value']>;
}

type Any = { readonly some: boolean; readonly '~monad': string };
type Value<O> = O extends { readonly value: infer A } ? A : never;

// The methods read their types from `this`, so they also work on a union such as `Some<1> | None`.
interface OptionMethods {
  /** Applies `f` to the value. */
  map<O extends Any, B>(this: O, f: (value: Value<O>) => B): Option<B>;
  /** Goes on with the Option that `f` makes of the value. */
  flatMap<O extends Any, P extends Any>(this: O, f: (value: Value<O>) => P): Option<Value<P>>;
  /** Keeps the value only if it passes the test. */
  filter<O extends Any, B extends Value<O>>(this: O, test: (v: Value<O>) => v is B): Option<B>;
  filter<O extends Any>(this: O, test: (value: Value<O>) => boolean): Option<Value<O>>;
  /** Replaces `none` with the Option that `f` gives. */
  orElse<O extends Any, P extends Any>(this: O, f: () => P): Option<Value<O> | Value<P>>;
  /** Calls the handler for the case at hand. */
  match<O extends Any, B, C = B>(
    this: O,
    handlers: { some: (value: Value<O>) => B; none: () => C },
  ): B | C;
  /** The value, or `fallback`. */
  unwrapOr<O extends Any, B>(this: O, fallback: B): Value<O> | B;
  /** The value, or what `f` gives. */
  unwrapOrElse<O extends Any, B>(this: O, f: () => B): Value<O> | B;
  /** The value. Throws on `none`. */
  unwrap<O extends Any>(this: O): Value<O>;
  /** `ok` of the value, or `err` of what `f` gives. */
  toResult<O extends Any, const E extends Literal>(
    this: O,
    f: () => E,
  ): Result<Value<O>, AsGiven<E>>;
  /** The value, or `undefined`. */
  toUndefined<O extends Any>(this: O): Value<O> | undefined;
}

/** The type of the `Option` dictionary. */
export interface OptionMonad extends BuiltIn<OptionLambda, 'is' | 'alt'> {
  /** `none`, whatever the error. */
  fail(error?: unknown): Option<never>;
  /** `none` for `null` and `undefined`, otherwise `some`. */
  fromNullable<A>(value: A): Option<NonNullable<A>>;
  /** Revives the plain shape that JSON or `structuredClone` leaves. */
  from<A = unknown>(plain: { some: true; value?: A } | { some: false }): Option<A>;
}

type Fn = (value?: unknown) => unknown;

// One class for both cases, and the interfaces above for its types: subclasses are slower to make.
const OptionValue = class Option {
  declare readonly value: unknown;

  constructor(
    readonly some: boolean,
    value?: unknown,
  ) {
    if (some) this.value = value;
  }

  get '~monad'(): string {
    return 'Option';
  }
  map(f: Fn): unknown {
    return this.some ? some(f(this.value)) : this;
  }
  flatMap(f: Fn): unknown {
    return this.some ? f(this.value) : this;
  }
  filter(test: Fn): unknown {
    return this.some && test(this.value) ? this : none;
  }
  orElse(f: Fn): unknown {
    return this.some ? this : f();
  }
  match(handlers: { some: Fn; none: Fn }): unknown {
    return this.some ? handlers.some(this.value) : handlers.none();
  }
  unwrapOr(fallback: unknown): unknown {
    return this.some ? this.value : fallback;
  }
  unwrapOrElse(f: Fn): unknown {
    return this.some ? this.value : f();
  }
  unwrap(): unknown {
    if (this.some) return this.value;
    throw Error('do-gen: unwrap of none');
  }
  toResult(f: Fn): unknown {
    return this.some ? ok(this.value) : err(f());
  }
  toUndefined(): unknown {
    return this.value;
  }

  // Under its own driver `some` is its own finished iterator, so the step allocates nothing.
  [Symbol.iterator](): unknown {
    return this.some && running.driver === 'Option' ? this : new Suspension(this);
  }
  next(): unknown {
    return this;
  }
  get done(): boolean {
    return true;
  }
};

/** An Option that holds `value`, which may be `null` or `undefined`. */
export function some<A>(value: A): Some<A>;
export function some(value: unknown): unknown {
  return new OptionValue(true, value);
}

/** The Option that holds nothing. */
// The class implements `OptionMethods` with the types erased.
export const none = /* @__PURE__ */ new OptionValue(false) as unknown as None;

/** The dictionary of Option, and its constructors. */
export const Option = /* @__PURE__ */ builtIn<OptionMonad>(
  /* @__PURE__ */ earlyExit('Option', some),
  {
    fail: () => none,
    fromNullable: (value: unknown) => (value === null || value === undefined ? none : some(value)),
    from: (plain: unknown) => (tagOf(plain, 'some') ? some(probe(plain).value) : none),
  },
);
