// A block does not compile if it returns a failure of its own monad on some paths, a plain value on
// others, and never a success. Such a block lacks a `yield*`, and would report its failure as a success:
//
//   doFn(Result, function* (age: number) { if (age < 18) return err('too young'); });
//
// A conditional type on the block's value `A` would never resolve for a generic `A`, and so would refuse
// every generic block. So `ReturnsTags` first infers the `ok` and `some` fields of what the block returns,
// and `A` is looked at only if one of them is exactly `false`.
import type { Kind, StepOf, TypeLambda } from './kind.js';

type TaggedValue<Ok, Some> =
  | NonNullable<unknown>
  | null
  | undefined
  | void
  | { readonly ok: Ok; readonly '~monad': string }
  | { readonly some: Some; readonly '~monad': string };

type TaggedEnd<Ok, Some> = { done?: false } | { done: true; value: TaggedValue<Ok, Some> };

/**
 * Infers `Ok` and `Some` from a generator, as a member of a union that no body matches. It has only methods
 * that a generator has, or TypeScript would infer nothing. An intersection would hide a declared type.
 */
export type ReturnsTags<Ok, Some> = {
  throw: never;
  return(value: never): TaggedEnd<Ok, Some> | PromiseLike<TaggedEnd<Ok, Some>>;
};

/** `err(…)` if `Key` is `'ok'`, and `none` if it is `'some'`. */
export type FailureWith<Key extends string> = Record<Key, false> & { readonly '~monad': string };

type ValuesOf<Step> = Step extends { readonly monad: (lambda: never) => { readonly type: infer V } }
  ? V
  : never;

/** Those of the values that a block of `F` takes as steps which are a `Failure`. */
export type TakenFailure<F, Failure> = Extract<ValuesOf<StepOf<F>>, Failure>;

/** Only a lambda that is a type parameter fits this, since every other has a `type`. */
type GenericLambda = TypeLambda & { readonly type?: never };

/**
 * A dictionary fits this if `A` is nothing but a `Failure`. That is tested through `pure`, since it also
 * works for a generic `A`. A generic dictionary, or a transformer over one, always fits. `CheckTag` stays
 * open for those, and they must then fit both of its branches.
 */
type OnlyFailure<F extends TypeLambda, A, Failure> =
  | { readonly pure: (value: A) => Kind<F, Failure> }
  | { readonly '~lambda'?: GenericLambda | { readonly '~base': GenericLambda } };

type CheckTag<F extends TypeLambda, A, Tag, Failure> = [Tag] extends [true]
  ? unknown
  : [boolean] extends [Tag]
    ? unknown
    : [TakenFailure<F, Failure>] extends [never]
      ? unknown
      : OnlyFailure<F, A, Failure>;

/** What the dictionary of a block must also be: anything, unless the block breaks the rule above. */
export type NoReturnedFailure<F extends TypeLambda, A, Ok, Some> = [Ok | Some] extends [never]
  ? unknown
  : CheckTag<F, A, Ok, FailureWith<'ok'>> & CheckTag<F, A, Some, FailureWith<'some'>>;
