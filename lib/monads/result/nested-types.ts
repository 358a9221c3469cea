// The types of `Result.validateNested`.
import type { ItemOf } from '../../core/shape.js';
import type { AnyResult, ErrOf, OkOf } from './types.js';

/** What `S` must be to have only Results at its leaves. Any other leaf becomes the text of an error message. */
export type Nested<S> = S extends AnyResult
  ? S
  : S extends PromiseLike<unknown>
    ? 'do-gen: expected a Result, got a promise. Wait for it first.'
    : S extends
          | string
          | number
          | boolean
          | bigint
          | symbol
          | null
          | undefined
          | Date
          | ((...args: never) => unknown)
      ? 'do-gen: expected a Result, an array or a plain object. Write ok(value), or leave an optional field out.'
      : { [K in keyof S]: Nested<S[K]> };

/** The same shape with each Result's value in its place. */
export type NestedValues<S> = S extends AnyResult
  ? OkOf<S>
  : { -readonly [K in keyof S]: NestedValues<S[K]> };

/** A leaf's error, or the errors inside it if it is a list of them with paths. */
type Flattened<E> = E extends readonly never[]
  ? E
  : E extends readonly { readonly path: readonly PropertyKey[]; readonly error: infer Inner }[]
    ? Inner
    : E;

/** `true` for each of the types `Seen` that is exactly `S`. */
type Same<Seen, S> = Seen extends unknown
  ? (<T>() => T extends Seen ? 1 : 0) extends <T>() => T extends S ? 1 : 0
    ? true
    : never
  : never;

/** The union of the errors of all the leaves. `Seen` ends the walk through a recursive type. */
export type NestedError<S, Seen = never> = S extends AnyResult
  ? Flattened<ErrOf<S>>
  : S extends object
    ? true extends Same<Seen, [S]>
      ? never
      : NestedError<ItemOf<S>, Seen | [S]>
    : never;
