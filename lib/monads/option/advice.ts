import { fieldOf, monadOf } from '../../core/inspect.js';

/** The advice in a message about a value that should have been an Option. */
export function toOptionAdvice(got: unknown): string | undefined {
  if (monadOf(got) === 'Result') return 'Write result.toOption().';
  // `pure` would make a success of a missing value, or of a stored `none`.
  if (got === null || got === undefined) return 'Write Option.fromNullable(value).';
  const isStored = typeof fieldOf(got, 'some') === 'boolean';
  return isStored ? 'If it was stored, write Option.from(plain).' : undefined;
}
