import { describe, fieldOf, isObject, monadOf, phrase } from './inspect.js';
import { PromiseStep } from './promise-step.js';
import { StepIterator } from './step.js';

/** The error for misuse. The message is plain sentences: what happened, and then what to write. */
export const mistake = (message: string, options?: { cause: unknown }): TypeError =>
  new TypeError(`do-gen: ${message}`, options);

/** The error for unwrapping `none` or `err`. It is not a `TypeError`, since the types were right. */
export const noValue = (failure: string, options?: { cause: unknown }, trace?: string): Error =>
  new Error(
    `do-gen: unwrap was called on ${failure}. Check for that first, or write .unwrapOr(fallback).${trace ? ` It left these steps:\n${trace}` : ''}`,
    options,
  );

/** The same for `unwrapErr` on a success. */
export const noError = (value: unknown): Error =>
  new Error(`do-gen: unwrapErr was called on ok(${describe(value)}). Check for that first.`, {
    cause: value,
  });

/** Names a place in a tuple or record that was given to `operation`. */
export const at = (operation: string, key: PropertyKey): string =>
  `${operation} at [${describe(key)}]`;

/** What a message needs to know of a block's body. */
export interface NamedBody {
  readonly name: string;
}

/** Names a block in a message. */
export const inBlock = ({ name }: NamedBody): string => (name ? `block "${name}"` : 'a block');

/** What a message needs to know of a monad. */
export interface NamedMonad {
  readonly name?: string;
  readonly '~advice'?: ((got: unknown) => string | undefined) | undefined;
}

/** Whether `got` is what a generator function gives, and so may be a helper that lacks its `yield*`. */
export const isGenerator = (got: unknown): boolean =>
  fieldOf(got, Symbol.toStringTag) === 'Generator';

/** Whether `got` may hold steps. A monad's advice for plain values must leave it to `generalAdvice`. */
export const mayHoldSteps = (got: unknown): boolean => Array.isArray(got) || isGenerator(got);

// No advice may make a success of a failure, as `pure` or `Task.try` would of a Result.
function generalAdvice(got: unknown, where: string): string {
  if (monadOf(got)) return `Convert it, or take it in a block of ${monadOf(got)}.`;
  if (fieldOf(got, 'then'))
    return 'Take it in a block of promised(M), or use Task.try, or Task.from if it gives a Result.';
  if (Array.isArray(got))
    return 'If it holds steps, write all(M, steps) or traverse(M, items, f). If not, wrap it with pure.';
  if (isGenerator(got))
    return 'Write yield* helper(), with its star, or make the helper with doFn.';
  if (typeof got === 'function') return 'Call it, or write $.once(() => m).';
  if (isObject(got)) return 'Convert it, or wrap it with pure if it cannot be a failure.';
  // `yield* [1, 2]` without `$` yields each item as a step, so a primitive may come from that mistake.
  return `Wrap it with pure${where.includes('block') ? ', or write yield* $(array) in a List block' : ''}.`;
}

/** The error for a value that is not a step of the monad `M`. */
export function wrongStep(M: NamedMonad, got: unknown, where: string): TypeError {
  if (got instanceof PromiseStep) return wrongStep(M, got.step, where);
  const advice =
    got instanceof StepIterator
      ? 'Write yield* $(m), with its star.'
      : (M['~advice']?.(got) ?? generalAdvice(got, where));
  // The items of an array may be lazy steps, whose fields would only confuse.
  const shown = Array.isArray(got) ? 'an array' : phrase(got);
  return mistake(
    `${where} expected a step of ${M.name ?? 'its monad'}, but got ${shown}. ${advice}`,
  );
}

/** The error for a dictionary that says `branches: false`, and does branch. */
export const continuedTwice = ({ name = 'the dictionary' }: NamedMonad): TypeError =>
  mistake(
    `${name} has branches: false, but its bind continued a step twice. Remove that line or, if a lazy value was run again, add defer.`,
  );
