import { earlyExit } from '../core/drivers/early-exit.js';
import { mistake, monadOf, probe, wrongStep } from '../core/errors.js';
import type { AsGiven, Literal, Step, TypeLambda, Yieldable } from '../core/kind.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { mapShape } from '../core/shape.js';
import type { ItemOf, Shape } from '../core/shape.js';
import { running, Suspension } from '../core/step.js';
import { none, some } from './option.js';
import type { Option } from './option.js';
import { tagOf } from './revive.js';
import { standardOf } from './schema.js';
import type { Schema, SchemaIssue, Verdict } from './schema.js';

/** A value or an error. Narrow it on `.ok`. */
export type Result<A, E = never> = Ok<A> | Err<E>;

/** A Result that holds a value. */
export interface Ok<A> extends ResultMethods, Yieldable<Step<ResultLambda>, A> {
  readonly ok: true;
  readonly value: A;
}

/** A Result that holds an error. */
export interface Err<E> extends ResultMethods, Yieldable<Step<ResultLambda, E>, never> {
  readonly ok: false;
  readonly error: E;
}

/** The type lambda of Result. */
export interface ResultLambda extends TypeLambda {
  readonly type: Result<this['value'], this['error']>;
}

/** Any Result, as a constraint. */
export type AnyResult = { readonly ok: boolean; readonly '~monad': string };
/** The value type of a Result. */
export type OkOf<R> = R extends { readonly value: infer A } ? A : never;
/** The error type of a Result. */
export type ErrOf<R> = R extends { readonly error: infer E } ? E : never;

// The methods read their types from `this`, so they also work on a union of several `Err` types.
interface ResultMethods {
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
  /** `some` of the value, or `none`. */
  toOption<R extends AnyResult>(this: R): Option<OkOf<R>>;
  /** Exchanges value and error. */
  swap<R extends AnyResult>(this: R): Result<ErrOf<R>, OkOf<R>>;
}

/** The type of the `Result` dictionary. */
export interface ResultMonad extends BuiltIn<ResultLambda, 'is' | 'fail' | 'alt'> {
  /** Calls `f`, and turns what it throws into an error. */
  try<A>(f: () => A): Result<A, unknown>;
  try<A, const E extends Literal>(
    f: () => A,
    mapError: (exception: unknown) => E,
  ): Result<A, AsGiven<E>>;
  /** Revives the plain shape that JSON or `structuredClone` leaves. */
  from<A = unknown, E = unknown>(
    plain: { ok: true; value?: A } | { ok: false; error?: E },
  ): Result<A, E>;
  /** All the values in the same shape, or all the errors in order. A record's come with their keys. */
  validate<const S extends Shape<AnyResult>>(
    results: S,
  ): Result<{ -readonly [K in keyof S]: OkOf<S[K]> }, Complaint<S>[]>;
  /** Validates `input` with a synchronous Standard Schema. */
  fromSchema<Output>(
    schema: Schema<Output>,
    input: unknown,
  ): Result<Output, readonly SchemaIssue[]>;
}

type Complaint<S> = S extends readonly unknown[]
  ? ErrOf<ItemOf<S>>
  : { [K in keyof S]-?: { key: K extends number ? `${K}` : K; error: ErrOf<S[K]> } }[keyof S];

type Fn = (value: unknown) => unknown;

// One class for both cases, and the interfaces above for its types: subclasses are slower to make.
const ResultValue = class Result {
  declare readonly value: unknown;
  declare readonly error: unknown;

  constructor(
    readonly ok: boolean,
    payload: unknown,
  ) {
    if (ok) this.value = payload;
    else this.error = payload;
  }

  get '~monad'(): string {
    return 'Result';
  }
  map(f: Fn): unknown {
    return this.ok ? ok(f(this.value)) : this;
  }
  flatMap(f: Fn): unknown {
    return this.ok ? f(this.value) : this;
  }
  mapErr(f: Fn): unknown {
    return this.ok ? this : err(f(this.error));
  }
  orElse(f: Fn): unknown {
    return this.ok ? this : f(this.error);
  }
  match(handlers: { ok: Fn; err: Fn }): unknown {
    return this.ok ? handlers.ok(this.value) : handlers.err(this.error);
  }
  unwrapOr(fallback: unknown): unknown {
    return this.ok ? this.value : fallback;
  }
  unwrapOrElse(f: Fn): unknown {
    return this.ok ? this.value : f(this.error);
  }
  unwrap(): unknown {
    if (this.ok) return this.value;
    throw Error('do-gen: unwrap of err', { cause: this.error });
  }
  toOption(): unknown {
    return this.ok ? some(this.value) : none;
  }
  swap(): unknown {
    return this.ok ? err(this.value) : ok(this.error);
  }

  // Under its own driver `ok` is its own finished iterator, so the step allocates nothing.
  [Symbol.iterator](): unknown {
    return this.ok && running.driver === 'Result' ? this : new Suspension(this);
  }
  next(): unknown {
    return this;
  }
  get done(): boolean {
    return true;
  }
};

/** A Result that holds `value`. */
export function ok<A>(value: A): Ok<A>;
export function ok(): Ok<void>;
export function ok(value?: unknown): unknown {
  return new ResultValue(true, value);
}

/** A Result that holds `error`. A literal keeps its type. */
export function err<const E>(error: E): Err<E>;
export function err(error: unknown): unknown {
  return new ResultValue(false, error);
}

/** A schema's verdict as a Result. */
export const fromVerdict = (verdict: Verdict): unknown =>
  verdict.issues ? err(verdict.issues) : ok(verdict.value);

function fromSchema(schema: Schema<unknown>, input: unknown): unknown {
  const verdict = standardOf(schema).validate(input);
  if (!('then' in verdict)) return fromVerdict(verdict);
  // Nobody will wait for it, so it must not become an unhandled rejection.
  verdict.catch(() => {});
  throw mistake('a synchronous schema', verdict, 'Use Task.fromSchema');
}

function validate(results: unknown): unknown {
  const errors: unknown[] = [];
  const values = mapShape(results, (result, key) => {
    if (monadOf(result) !== 'Result') throw wrongStep('Result', result);
    const { ok, value, error } = probe(result);
    if (!ok) errors.push(Array.isArray(results) ? error : { key, error });
    return value;
  });
  return errors.length ? err(errors) : ok(values);
}

/** The dictionary of Result, and its constructors. */
export const Result = /* @__PURE__ */ builtIn<ResultMonad>(
  /* @__PURE__ */ earlyExit('Result', ok),
  {
    fail: err,
    validate,
    fromSchema,
    try(f: () => unknown, mapError?: Fn): unknown {
      try {
        return ok(f());
      } catch (exception) {
        return err(mapError ? mapError(exception) : exception);
      }
    },
    from: (plain: unknown) =>
      tagOf(plain, 'ok', 'error') ? ok(probe(plain).value) : err(probe(plain).error),
  },
);
