// A shortcut for `choice` and `operators`. If a parser starts with a fixed text, the next character often
// shows that it would fail, and they do not call it. The values and messages are the same either way.
import type { Cursor } from './cursor.js';

/** The characters that a parser can start with. */
export interface FirstCharacters {
  /** The `bitOf` of each. Characters share bits, so a set bit means only that the parser might match. */
  readonly bits: number;
  /** The names that the parser would log if it failed at its first character. */
  readonly expected: readonly string[];
}

const bitOf = (code: number): number => 1 << (code & 31);

/** The first character of `text`, unless it is empty. */
export const firstCharactersOfText = (text: string, name: string): FirstCharacters | undefined =>
  text ? { bits: bitOf(text.charCodeAt(0)), expected: [name] } : undefined;

/** The first characters of a choice, if those of every alternative are known. */
export function firstCharactersOfAny(
  alternatives: readonly (FirstCharacters | undefined)[],
): FirstCharacters | undefined {
  let bits = 0;
  const expected = [];
  for (const characters of alternatives) {
    if (!characters) return undefined;
    bits |= characters.bits;
    for (const name of characters.expected) expected.push(name);
  }
  return { bits, expected };
}

/** Whether a parser that starts with `characters` must fail at the cursor. If so, this logs that parser's failure. */
export function rulesOut(
  characters: FirstCharacters | undefined,
  { text, offset, trail }: Cursor,
): boolean {
  if (!characters) return false;
  if (offset < text.length && characters.bits & bitOf(text.charCodeAt(offset))) return false;
  trail.add(offset, characters.expected.length > 0 ? characters.expected : '');
  return true;
}
