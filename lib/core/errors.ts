import { describe, fieldOf, isObject, monadOf } from './inspect.js';

/**
 * The error for misuse. `where` is the function or block at fault, with the key or index if there
 * is one, and `fix` is the code to write.
 */
export const mistake = (
  where: string,
  expected: string,
  got: unknown,
  fix: string,
  options?: { cause: unknown },
): TypeError =>
  new TypeError(
    `do-gen: ${where}: expected ${expected}, got ${describe(got)}. Write ${fix}.`,
    options,
  );

/** The error for unwrapping `none` or `err`. It is not a `TypeError`, since the types were right. */
export const noValue = (failure: string, got: unknown, options?: { cause: unknown }): Error =>
  new Error(
    mistake(`unwrap of ${failure}`, 'a value', got, '.unwrapOr(fallback)').message,
    options,
  );

/** Names a place in a tuple or record that was given to `operation`. */
export const at = (operation: string, key: PropertyKey): string =>
  `${operation} at [${describe(key)}]`;

/** What a message needs to know of a monad. */
export interface Named {
  readonly name?: string;
  /** The code that turns a wrong value into a step, where the monad knows it. */
  readonly '~advice'?: ((got: unknown) => string | undefined) | undefined;
}

function generalAdvice(name: string, got: unknown): string {
  if (monadOf(got)) return `do_(${monadOf(got)}, function* () { … })`;
  if (fieldOf(got, 'then')) return 'Task.try(() => promise) in a Task block';
  // Primitives are what an array sends, item by item, when its `$` is forgotten.
  return `${name}.pure(value)${isObject(got) ? '' : ', or yield* $(array) in a List block'}`;
}

/** The error for a value that is not a step of the monad `M`. */
export function wrongStep(M: Named, got: unknown, where: string): TypeError {
  const name = M.name ?? 'M';
  return mistake(where, `a step of ${name}`, got, M['~advice']?.(got) ?? generalAdvice(name, got));
}

/** The error for a dictionary that says `branches: false`, and does branch. */
export const continuedTwice = ({ name = 'The dictionary' }: Named): TypeError =>
  new TypeError(
    `do-gen: ${name} has branches: false, but its bind continued a step twice. Remove that line or, if a lazy value was run again, add defer.`,
  );
