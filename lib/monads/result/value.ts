import { checkFunction } from '../../core/checks.js';
import { noError, noValue } from '../../core/errors.js';
import { describe, monadOf } from '../../core/inspect.js';
import { running } from '../../core/protocol.js';
import { iteratorOf, withTraceOf } from '../../core/step.js';
import type { AsGiven, Literal } from '../../core/types/kind.js';
import { serialisable } from '../../interop/serialisers.js';
import type { Option } from '../option/index.js';
import { none, some } from '../option/value.js';
import type { Result as Either } from './index.js';
import type { AnyResult, Err, ErrOf, Ok, OkOf, ResultMethods } from './types.js';

/** Each method casts its `this` to this union, so that testing `ok` narrows it. */
type AsResult<R> = Either<OkOf<R>, ErrOf<R>>;

// Both cases share one class, since instances of subclasses are slower to create. The inner name is the
// one that `console.log` prints.
const ResultClass = class Result implements ResultMethods {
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

  map<R, B>(this: R, f: (value: OkOf<R>) => B): Either<B, ErrOf<R>> {
    const self = this as AsResult<R>;
    return self.ok ? ok(f(self.value)) : self;
  }

  mapErr<R, F extends Literal>(this: R, f: (error: ErrOf<R>) => F): Either<OkOf<R>, AsGiven<F>> {
    const self = this as AsResult<R>;
    return self.ok ? self : withTraceOf(self, err(f(self.error)));
  }

  flatMap<R, S>(this: R, f: (value: OkOf<R>) => S): Either<OkOf<S>, ErrOf<R> | ErrOf<S>> {
    const self = this as AsResult<R>;
    return self.ok ? (f(self.value) as AsResult<S>) : self;
  }

  orElse<R, S>(this: R, f: (error: ErrOf<R>) => S): Either<OkOf<R> | OkOf<S>, ErrOf<S>> {
    const self = this as AsResult<R>;
    return self.ok ? self : (f(self.error) as AsResult<S>);
  }

  filter<R, E extends Literal>(
    this: R,
    test: (value: OkOf<R>) => boolean,
    toError: (value: OkOf<R>) => E,
  ): Either<OkOf<R>, ErrOf<R> | AsGiven<E>> {
    // Otherwise a missing `toError` would go unnoticed until a value fails the test.
    checkFunction(toError, 'filter', 'result.filter(test, (value) => error)');
    const self = this as AsResult<R>;
    return !self.ok || test(self.value) ? self : err(toError(self.value));
  }

  tap<R>(this: R, f: (value: OkOf<R>) => void): R {
    const self = this as AsResult<R>;
    if (self.ok) f(self.value);
    return this;
  }

  tapErr<R>(this: R, f: (error: ErrOf<R>) => void): R {
    const self = this as AsResult<R>;
    if (!self.ok) f(self.error);
    return this;
  }

  match<R, B, C>(
    this: R,
    handlers: { ok: (value: OkOf<R>) => B; err: (error: ErrOf<R>) => C },
  ): B | C {
    const self = this as AsResult<R>;
    return self.ok ? handlers.ok(self.value) : handlers.err(self.error);
  }

  unwrapOr<R, B>(this: R, fallback: B): OkOf<R> | B {
    const self = this as AsResult<R>;
    return self.ok ? self.value : fallback;
  }

  unwrapOrElse<R, B>(this: R, f: (error: ErrOf<R>) => B): OkOf<R> | B {
    const self = this as AsResult<R>;
    return self.ok ? self.value : f(self.error);
  }

  unwrap<R>(this: R): OkOf<R> {
    const self = this as AsResult<R>;
    if (self.ok) return self.value;
    throw noValue(
      `err(${describe(self.error)})`,
      { cause: self.error },
      running.tracer?.traceOf(self),
    );
  }

  unwrapErr<R>(this: R): ErrOf<R> {
    const self = this as AsResult<R>;
    if (self.ok) throw noError(self.value);
    return self.error;
  }

  toOption<R>(this: R): Option<OkOf<R>> {
    const self = this as AsResult<R>;
    return self.ok ? some(self.value) : none;
  }

  swap<R>(this: R): Either<ErrOf<R>, OkOf<R>> {
    const self = this as AsResult<R>;
    return self.ok ? err(self.value) : ok(self.error);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return iteratorOf(this, this.ok, 'Result');
  }
};

const ResultValue = /* @__PURE__ */ serialisable(ResultClass);

// `ok` has one signature, since an overloaded function loses its generics in `items.map(ok)`. The rest
// parameter is only in the cast, because a real one would slow every step. `[object]` is for an argument
// that holds a function with untyped parameters, which TypeScript first checks while `A` is still `void`.
// `[value?: A]` allows `ok()`, and `promise.then(ok)` for a `Promise<void>`, whose callback's value is optional.
/**
 * Makes a Result that has succeeded with a value. `ok()` holds `undefined`.
 *
 * @example
 * ```ts
 * const result = ok(42);
 * if (result.ok) console.log(result.value); // => 42
 * ```
 */
export const ok = ((value?: unknown): unknown => new ResultValue(true, value)) as <A = void>(
  ...args: [value: A, ...ignored: unknown[]] | (void extends A ? [value?: A] | [object] : never)
) => Ok<A>;

/**
 * Makes a Result that has failed. In a block, `return yield* err(…)` stops it.
 *
 * @param error - Any value. A literal keeps its exact type.
 * @example
 * ```ts
 * const parse = (text: string) => (text ? ok(text) : err('empty'));
 * console.log(parse('')); // => Result { ok: false, error: 'empty' }
 * ```
 */
export function err<const E extends Literal>(error: E): Err<E>;
export function err(error: unknown): AnyResult {
  const failure = new ResultValue(false, error);
  running.tracer?.made(failure);
  return failure;
}

/** Whether `value` is a Result, from this copy of the package or another. */
export const isResult = (value: unknown): value is Either<unknown, unknown> =>
  monadOf(value) === 'Result';
