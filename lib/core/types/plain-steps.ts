// A transformer takes the steps of its own kind, and every step that its base takes. The lambda's
// `alsoTakes` says which steps those are. The types here say what they add to the transformer's value.

/** The steps `Y` with the errors and needs that they have in a block of `F`. */
export type Taken<F, Y> = Y extends { readonly monad: (lambda: F) => F }
  ? Y
  : F extends { readonly '~plain': infer Plain extends { type: unknown } }
    ? (Plain & { readonly value: Y })['type']
    : Y;

type Part<R, Key extends 'own' | 'below'> = (R & { own: unknown; below: unknown })[Key];

/** The state that a plain State sees in `F`, as the need `R` of a value of `F` has it. */
type StateIn<F, R> = F extends { readonly '~base': infer Base }
  ? F extends { readonly '~stateful': true }
    ? Part<R, 'own'>
    : StateIn<Base, F extends { readonly '~name'?: `readerT(${string})` } ? Part<R, 'below'> : R>
  : F extends { readonly '~stateful': true }
    ? R
    : unknown;

/** The state that the need `R` asks of a layer below `F`. If `F` has a state itself, its steps name that. */
export type StateBelow<F, R> = F extends { readonly '~stateful': true } ? unknown : StateIn<F, R>;

/** The arrays or iterables that the transformer `F` takes, if List or Seq is its lowest base. A string needs `lift`. */
export type BaseChoices<F> = F extends { readonly '~base': infer Base extends { type: unknown } }
  ? Base extends { readonly '~name'?: 'List' | 'Seq' }
    ? '~name' extends keyof Base
      ? Base['type'] & object
      : never
    : BaseChoices<Base>
  : never;

/** The items of the array or iterable `V`. */
export type ChoiceOf<V> = V extends Iterable<infer A> ? A : never;
