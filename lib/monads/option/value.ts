import { noValue } from '../../core/errors.js';
import { monadOf } from '../../core/inspect.js';
import type { AsGiven, Literal } from '../../core/types/kind.js';
import { serialisable } from '../../interop/serialisers.js';
import { iteratorOf } from '../../core/step.js';
import type { Result } from '../result/index.js';
import { err, ok } from '../result/value.js';
import type { Option as Maybe } from './index.js';
import type { AnyOption, None, OptionMethods, Some, SomeOf } from './types.js';

/** Each method casts its `this` to this union, so that testing `some` narrows it. */
type AsOption<O> = Maybe<SomeOf<O>>;

// Both cases share one class, since instances of subclasses are slower to create. The inner name is the
// one that `console.log` prints.
const OptionClass = class Option implements OptionMethods {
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

  map<O, B>(this: O, f: (value: SomeOf<O>) => B): Maybe<B> {
    const self = this as AsOption<O>;
    return self.some ? some(f(self.value)) : self;
  }

  flatMap<O, P>(this: O, f: (value: SomeOf<O>) => P): Maybe<SomeOf<P>> {
    const self = this as AsOption<O>;
    return self.some ? (f(self.value) as AsOption<P>) : self;
  }

  filter<O>(this: O, test: (value: SomeOf<O>) => boolean): Maybe<SomeOf<O>> {
    const self = this as AsOption<O>;
    return self.some && test(self.value) ? self : none;
  }

  orElse<O, P>(this: O, f: () => P): Maybe<SomeOf<O> | SomeOf<P>> {
    const self = this as AsOption<O>;
    return self.some ? self : (f() as AsOption<P>);
  }

  tap<O>(this: O, f: (value: SomeOf<O>) => void): O {
    const self = this as AsOption<O>;
    if (self.some) f(self.value);
    return this;
  }

  match<O, B, C>(this: O, handlers: { some: (value: SomeOf<O>) => B; none: () => C }): B | C {
    const self = this as AsOption<O>;
    return self.some ? handlers.some(self.value) : handlers.none();
  }

  unwrapOr<O, B>(this: O, fallback: B): SomeOf<O> | B {
    const self = this as AsOption<O>;
    return self.some ? self.value : fallback;
  }

  unwrapOrElse<O, B>(this: O, f: () => B): SomeOf<O> | B {
    const self = this as AsOption<O>;
    return self.some ? self.value : f();
  }

  unwrap<O>(this: O): SomeOf<O> {
    const self = this as AsOption<O>;
    if (self.some) return self.value;
    throw noValue('none');
  }

  toResult<O, E extends Literal>(this: O, f: () => E): Result<SomeOf<O>, AsGiven<E>> {
    const self = this as AsOption<O>;
    return self.some ? ok(self.value) : err(f());
  }

  toUndefined<O>(this: O): SomeOf<O> | undefined {
    const self = this as AsOption<O>;
    return self.some ? self.value : undefined;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return iteratorOf(this, this.some, 'Option');
  }
};

const OptionValue = /* @__PURE__ */ serialisable(OptionClass);

/**
 * Makes an Option that holds a value.
 *
 * @param value - Any value, even `null` or `undefined`.
 * @example
 * ```ts
 * console.log(some(2).map((n) => n * 10).unwrapOr(0)); // => 20
 * ```
 */
export function some<A>(value: A): Some<A>;
export function some(value: unknown): AnyOption {
  return new OptionValue(true, value);
}

// The cast is safe: `some` is `false`, and the `Step` that `None` yields exists only in types.
/**
 * The Option that holds nothing. As a step, it stops its block.
 *
 * @example
 * ```ts
 * const first = (items: string[]) => (items.length > 0 ? some(items[0]) : none);
 * console.log(first([])); // => Option { some: false }
 * ```
 */
export const none = /* @__PURE__ */ new OptionValue(false) as AnyOption as None;

/** Whether `value` is an Option, from this copy of the package or another. */
export const isOption = (value: unknown): value is Maybe<unknown> => monadOf(value) === 'Option';
