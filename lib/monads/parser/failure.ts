// Makes the `ParseError` of a failed run from its cursor.
import type { Cursor } from './cursor.js';
import { MOST_NESTING } from './nesting.js';
import type { Position } from './position.js';

/** Why and where a parse failed. */
export interface ParseError extends Position {
  /** What could have come here, sorted. It is empty where the message is in other words. */
  readonly expected: readonly string[];
  /** Such as `2:11: expected "," or "]", found "2"`. */
  readonly message: string;
  /** The message without its position. */
  readonly reason: string;
}

/** What messages call the end of the text, whether it was expected or found. */
export const END = 'end of input';

/** If this many levels of nesting open at one offset, the message blames left recursion. */
const LEFT_RECURSION = 100;

/** A word, or its start if it is long. */
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]{0,29}/uy;

function foundAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return END;
  WORD.lastIndex = offset;
  const word = WORD.exec(text);
  if (word) return `"${word[0]}"`;
  const quoted = JSON.stringify(String.fromCodePoint(code));
  // A no-break space or a byte-order mark would look like a space or like nothing.
  const isInvisible = /(?! )[\p{C}\p{Z}\p{M}]/u.test(quoted);
  return isInvisible ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : quoted;
}

const MOST_NAMES = 20;

function oneOf(names: string[]): string {
  const others = names.length - MOST_NAMES;
  const shown = others > 1 ? [...names.slice(0, MOST_NAMES), `one of ${others} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : `${shown[0]}`;
}

function errorAt(
  cursor: Cursor,
  offset: number,
  reason: string,
  expected: string[] = [],
): ParseError {
  const { line, column } = cursor.positionAt(offset);
  return { offset, line, column, expected, message: `${line}:${column}: ${reason}`, reason };
}

/** The failure of a parse that is over its limit, or has run out of call stack before that. */
export function nestingError(cursor: Cursor): ParseError {
  const limit = cursor.tooDeep ? `the limit is ${MOST_NESTING} open rules` : 'out of call stack';
  const text =
    cursor.nesting.levelsInPlace >= LEFT_RECURSION
      ? 'rules nest without taking input. The likely cause is left recursion: use operators, many or sepBy instead'
      : `nested too deeply (${limit})`;
  return errorAt(cursor, cursor.nesting.deepestAt, text);
}

/** The error for a custom failure that nothing backtracked from, or else for those that got furthest. */
export function furthestError(cursor: Cursor): ParseError {
  const { furthest } = cursor.trail;
  const custom = cursor.refusal ?? cursor.trail.verdict;
  if (custom) return errorAt(cursor, custom.shownAt, custom.message);
  const expected = cursor.trail.expected.sort();
  const found = foundAt(cursor.text, furthest);
  const text =
    expected.length > 0 ? `expected ${oneOf(expected)}, found ${found}` : `unexpected ${found}`;
  return errorAt(cursor, furthest, text, expected);
}
