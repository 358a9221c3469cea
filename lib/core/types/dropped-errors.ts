// List, Seq and Option drop the error of a failure, and so does a transformer that fails through them. Its
// values must not track that error, or `StateT<ListLambda, S, A>` would refuse a block with a `guard`.
import type { TypeLambda } from './kind.js';

type DroppingName = 'List' | 'Seq' | 'Option' | `optionT(${string})`;
type Over<Name extends string> = `${'state' | 'reader' | 'writer'}T(${Name})`;

/**
 * The lambda of a transformer that drops errors. It is the constraint of an overload, since a conditional
 * type on the error would never resolve over a generic base.
 */
export type DropsErrors = TypeLambda &
  (
    | { readonly '~name'?: Over<DroppingName>; readonly '~base': unknown }
    | { readonly '~name'?: Over<string>; readonly '~base': DropsErrors }
  );
