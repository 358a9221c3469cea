// What the compiler says of a block that does not fit its monad. These types are sentences.
import type { Awaits, Untaken, Yieldable } from './kind.js';

/** A body's result before the compiler has looked at the body. */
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
      : [NameOf<Other>, NameOf<F>] extends ['Result', 'Option']
        ? 'Write result.toOption()'
        : `Take it in a block of ${NameOf<Other>}`;

type WrongStep<F, Y> = Y extends { readonly monad: (lambda: never) => infer Other }
  ? `do-gen: expected a step of ${NameOf<F>}, got a step of ${NameOf<Other>}. ${Conversion<F, Other>}.`
  : `do-gen: expected a step of ${NameOf<F>}, got a value without $. Write yield* $(value), after converting it if it is of another type.`;

/** Why `$` does not take a `V` in a block of `F`. */
export type WrongValue<F, V> =
  V extends Yieldable<infer Y, unknown>
    ? WrongStep<F, Y>
    : `do-gen: expected a value of ${NameOf<F>} in $, got another type. Convert it, or write M.pure(value).`;

type WrongSteps<F, Y> = [Untaken<F, Y>] extends [never]
  ? 'do-gen: expected steps that agree on the type of the state. Write that type once, and use it in each step.'
  : WrongStep<F, Untaken<F, Y>>;

/** Why a body that returns `Body` is not a block of `F`. */
export type Diagnosis<F, Body> = [Body] extends [Iterator<infer Y, unknown, never>]
  ? WrongSteps<F, Y>
  : [Body] extends [AsyncIterator<infer Y, unknown, never>]
    ? F extends { readonly async: true }
      ? WrongSteps<F, Y>
      : `do-gen: expected function* in a block of ${NameOf<F>}, got async function*. Use promised(M) or Task, or leave out async.`
    : 'do-gen: the body must be a function* with no return annotation. Declare the type on the constant, or on the function around do_.';
