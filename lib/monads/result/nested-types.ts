// The types of `Result.validateNested`.
import type { ItemOf } from '../../core/shape.js';
import type { AnyResult, ErrOf, OkOf } from './types.js';

/** Records and arrays of any depth, with Results at the leaves. */
export type Nested = AnyResult | readonly Nested[] | { readonly [key: string]: Nested };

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
