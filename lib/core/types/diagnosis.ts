// What the compiler says of a block that does not fit its monad. Each type resolves to a string
// literal, which TypeScript then prints in its error as the type that it expected.
import type { Awaits, BlockSteps, Fallible, StepOf, Thenable } from './kind.js';
import type { TypeLambda, Untaken, Yieldable } from './kind.js';
import type { FailureWith, TakenFailure } from './returned-failure.js';

/** The default of `Returned` in `signatures.ts`, which it keeps until TypeScript has checked the body. */
export interface Unchecked {
  readonly '~unchecked': true;
}

/** What a message calls the monad of the lambda `F`. */
export type NameOf<F> = F extends { readonly '~name'?: infer Name extends string }
  ? Name
  : 'your monad';

type Conversion<F, Other> = [F, NameOf<Other>] extends [Awaits, 'Task']
  ? 'A Task does nothing until it is run. Write yield* $(task.run())'
  : NameOf<F> extends `${string}T(${NameOf<Other>})`
    ? 'Write M.lift(step)'
    : [NameOf<Other>, NameOf<F>] extends ['Option', 'Result' | 'Task' | 'promised(Result)']
      ? 'Write option.toResult(() => error)'
      : `Take it in a block of ${NameOf<Other>}`;

/**
 * The advice for a Result in a block of `F`. If `F` is a type parameter, TypeScript cannot resolve this type
 * and prints its name and arguments. The general advice is an argument so that the user still sees it.
 */
type ForResult<F, General extends string> =
  NameOf<F> extends 'Option' ? 'Write result.toOption()' : General;

type FromResult = 'Write yield* $(fromResult(M, result)), with a dictionary M that has fail';

type Advice<F, Other> =
  NameOf<Other> extends 'Result' ? ForResult<F, FromResult> : Conversion<F, Other>;

type WrongStep<F, Y> = Y extends { readonly monad: (lambda: never) => infer Other }
  ? `do-gen: expected a step of ${NameOf<F>}, got a step of ${NameOf<Other>}. ${Advice<F, Other>}.`
  : Y extends Yieldable<StepOf<F>, unknown>
    ? `do-gen: a value of ${NameOf<F>} was yielded, and not taken. Write yield* with its star. For an array of them, write yield* ${F extends Awaits ? '$(all(M, array))' : 'all(M, array)'}, or use traverse.`
    : `do-gen: expected a step of ${NameOf<F>}, got a value without $. Write yield* $(value), with its star, after converting it if it is of another type.`;

/** Why a monad of promises does not take the promise `V`. `pure` would hide the failures in an array of steps. */
type WrongContent<F extends Awaits, V> =
  V extends Thenable<readonly Fallible<F>[]>
    ? `do-gen: expected a value of ${NameOf<F>} in $, got a promise of an array of them. Write all(M, array) in place of Promise.all(array).`
    : `do-gen: expected a value of ${NameOf<F>} in $, got a promise of another type. Write promise.then(${NameOf<F> extends 'promised(Result)' ? 'ok' : 'M.pure'}) if it gives a plain value.`;

type WrongPromise<F, V> = F extends Awaits
  ? WrongContent<F, V>
  : NameOf<F> extends 'Task' | `${string}(Task)`
    ? `do-gen: expected a value of ${NameOf<F>} in $, got a promise. Write Task.try(() => promise), or Task.from(() => promise) if it gives a Result.`
    : NameOf<F> extends `${string}T(promised(${string}`
      ? `do-gen: expected a value of ${NameOf<F>} in $, got a promise. Write M.lift(promise).`
      : `do-gen: expected a value of ${NameOf<F>} in $, got a promise. To wait for it, use a block of promised(M) or of Task.`;

/** Why `$` does not take a `V` in a block of `F`. */
export type WrongValue<F, V> =
  V extends Yieldable<infer Y, unknown>
    ? WrongStep<F, Y>
    : V extends Thenable<unknown>
      ? WrongPromise<F, V>
      : V extends () => unknown
        ? `do-gen: expected a value of ${NameOf<F>} in $, got a function. Call it, or write $.once(() => m).`
        : V extends readonly (Yieldable<StepOf<F>, unknown> | Fallible<F & TypeLambda>)[]
          ? `do-gen: expected a value of ${NameOf<F>} in $, got an array of them. Write $(all(M, array)), or use traverse.`
          : F extends { readonly '~base': unknown }
            ? `do-gen: expected a value of ${NameOf<F>} in $, got another type. Write M.lift(value) if it is a value of the base, or M.pure(value) if it is a plain value.`
            : `do-gen: expected a value of ${NameOf<F>} in $, got another type. Convert it, or write M.pure(value) if it is a plain value.`;

/** Why `$.once` does not take a `Make` in a block of `F`. The test for `never` is there to infer `Make`. */
export type WrongOnce<F, Make> = [Make] extends [never]
  ? Make
  : Make extends () => infer V
    ? WrongValue<F, V>
    : 'do-gen: expected a function in $.once. Write $.once(() => m).';

type Hint<Y> = Y extends { readonly monad: (lambda: never) => infer Other }
  ? NameOf<Other> extends 'Result'
    ? FromResult
    : never
  : never;

/** What is left to be wrong with a block whose steps all belong to `F`, and which returns `Cases`. */
type RightSteps<F, Cases> = 'err' extends Cases & TakenCases<F>
  ? 'do-gen: a returned err(…) would count as a success. Write return yield* err(…). If you mean it as a value, cast it to a Result.'
  : 'none' extends Cases & TakenCases<F>
    ? 'do-gen: a returned none would count as a success. Write return yield* none. If you mean it as a value, cast it to an Option.'
    : WrongParameters;

/** The failures that a block of `F` takes as steps. */
type TakenCases<F> =
  | ([TakenFailure<F, FailureWith<'ok'>>] extends [never] ? never : 'err')
  | ([TakenFailure<F, FailureWith<'some'>>] extends [never] ? never : 'none');

type WrongState<F> =
  `do-gen: expected steps that agree on the type of the state. Name it in each step, as in put<S>(state), or once, with ${F extends { readonly '~stateful': true } ? NameOf<F> : 'State'}.typed<S>().`;

type WrongParameters =
  'do-gen: expected one dictionary, and a body that takes only $. If the body has parameters, use doFn.';

/** Why the steps `Y` do not fit `F`. `_Hint` is unused, but is printed when `F` is a type parameter. */
type WrongSteps<F, Y, Cases, _Hint = Hint<Y>> = [Untaken<F, Y>] extends [never]
  ? [Y] extends [BlockSteps<F, Y>]
    ? RightSteps<F, Cases>
    : WrongState<F>
  : WrongStep<F, Untaken<F, Y>>;

/** Why a body that returns `Body` is not a block of `F`. */
export type Diagnosis<F, Body, Cases> = [Body] extends [Iterator<infer Y, unknown, never>]
  ? WrongSteps<F, Y, Cases>
  : [Body] extends [AsyncIterator<infer Y, unknown, never>]
    ? F extends { readonly async: true }
      ? WrongSteps<F, Y, Cases>
      : `do-gen: expected function* in a block of ${NameOf<F>}, got async function*. Use promised(M) or Task, or leave out async.`
    : 'do-gen: the body must be a function* with no return annotation. Declare the type on the constant, or on the function around do_.';
