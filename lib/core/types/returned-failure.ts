// A block does not compile if it returns a failure of its own monad on some paths, a plain value on
// others, and never a success. Such a block lacks a `yield*`, and would report its failure as a success:
//
//   doFn(Result, function* (age: number) { if (age < 18) return err('too young'); });
//
// A conditional type on the block's value `A` would never resolve for a generic `A`, and so would refuse
// every generic block. So `ReturnsCases` first infers which cases of Result and Option the block returns,
// and `A` is looked at only if those include a failure without its success.
import type { Kind, StepOf, TypeLambda } from './kind.js';

/** The cases of Result and Option. */
export type CaseName = 'ok' | 'err' | 'some' | 'none';

/** Names the case of a Result or an Option. `ok` and `some` would not do, since users' objects have those too. */
export interface OfCase<Name> {
  /** For the compiler only. Never set. */
  readonly '~case'?: Name;
}

type AnyOrCase<Name> = NonNullable<unknown> | null | undefined | void | OfCase<Name>;

type EndWithCase<Name> = { done?: false } | { done: true; value: AnyOrCase<Name> };

/**
 * Infers `Name` from a generator, as a member of a union that no body matches. It has only methods that
 * a generator has, or TypeScript would infer nothing. An intersection would hide a declared type.
 */
export type ReturnsCases<Name> = {
  throw: never;
  return(value: never): EndWithCase<Name> | PromiseLike<EndWithCase<Name>>;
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

type OverGeneric = { readonly '~base': GenericLambda | OverGeneric };

/**
 * A dictionary fits this if `A` is nothing but a `Failure`. That is tested through `pure`, since it also
 * works for a generic `A`. A generic dictionary, or a transformer over one, always fits. `CheckCase` stays
 * open for those, and they must then fit both of its branches.
 */
type OnlyFailure<F extends TypeLambda, A, Failure> =
  | { readonly pure: (value: A) => Kind<F, Failure> }
  | { readonly '~lambda'?: GenericLambda | OverGeneric };

type CheckCase<F extends TypeLambda, A, Cases, Failed, Succeeded, Failure> = [Failed] extends [
  Cases,
]
  ? [Succeeded] extends [Cases]
    ? unknown
    : [TakenFailure<F, Failure>] extends [never]
      ? unknown
      : OnlyFailure<F, A, Failure>
  : unknown;

/** What the dictionary of a block must also be: anything, unless the block breaks the rule above. */
export type NoReturnedFailure<F extends TypeLambda, A, Cases> = [Cases] extends [never]
  ? unknown
  : CheckCase<F, A, Cases, 'err', 'ok', FailureWith<'ok'>> &
      CheckCase<F, A, Cases, 'none', 'some', FailureWith<'some'>>;
