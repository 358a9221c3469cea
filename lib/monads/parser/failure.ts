// Turns the end of a failed run into plain data.
import { MOST_NESTING } from './cursor.js';
import type { Cursor } from './cursor.js';
import type { Position } from './position.js';

/** Why and where a parse failed. */
export interface ParseError extends Position {
  /** What could have come here, sorted. It is empty where the message is in other words. */
  readonly expected: readonly string[];
  /** Such as `2:11: expected "," or "]", found "2"`. */
  readonly message: string;
}

/** What is expected after the last parser, and found after the last character. */
export const END = 'end of input';

/** This many levels at one place are taken for a rule that starts with itself. */
const LEFT_RECURSION = 100;

function foundAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return END;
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
  text: string,
  expected: string[] = [],
): ParseError {
  const { line, column } = cursor.positionAt(offset);
  return { offset, line, column, expected, message: `${line}:${column}: ${text}` };
}

/** The failure of a parse that is over its limit, or has run out of call stack before that. */
export function nestingError(cursor: Cursor): ParseError {
  const limit = cursor.tooDeep ? `the limit is ${MOST_NESTING} open rules` : 'out of call stack';
  const text =
    cursor.levelsInPlace >= LEFT_RECURSION
      ? 'rules nest without taking input. The likely cause is left recursion: repeat with many or sepBy instead'
      : `nested too deeply (${limit})`;
  return errorAt(cursor, cursor.deepestAt, text);
}

/** The failure that got furthest. */
export function furthestError(cursor: Cursor): ParseError {
  const { furthest, verdict } = cursor.trail;
  if (verdict) return errorAt(cursor, verdict.shownAt, verdict.message);
  const expected = [...new Set(cursor.trail.expected)].sort();
  const found = foundAt(cursor.text, furthest);
  const text =
    expected.length > 0 ? `expected ${oneOf(expected)}, found ${found}` : `unexpected ${found}`;
  return errorAt(cursor, furthest, text, expected);
}
