// The parsers that read the text themselves.
import { mistake } from '../../core/errors.js';
import { describe, phrase } from '../../core/inspect.js';
import { FAILED, failed } from './cursor.js';
import type { Cursor, Parse } from './cursor.js';
import type { Position } from './position.js';
import { scannerOf } from './scanner.js';
import { parseOf, Parser } from './value.js';

/** `Parser.text`. */
export function text(wanted: string): Parser {
  if (typeof wanted !== 'string') {
    throw mistake(
      `Parser.text needs a string, but got ${phrase(wanted)}. Write text('abc'), or regex(/abc/).`,
    );
  }
  const name = JSON.stringify(wanted);
  const { length } = wanted;
  const first = wanted.charCodeAt(0);
  return new Parser(
    (cursor) => {
      const { text, offset } = cursor;
      // Most texts are one character, and most tries fail on the first.
      const starts = length === 0 || (offset < text.length && text.charCodeAt(offset) === first);
      if (!starts || (length > 1 && !text.startsWith(wanted, offset))) return cursor.expect(name);
      cursor.offset = offset + length;
      return wanted;
    },
    undefined,
    name,
  );
}

/** `Parser.regex`. */
export function regex(pattern: RegExp, expected?: string): Parser {
  if (typeof pattern?.source !== 'string') {
    throw mistake(
      `Parser.regex needs a regular expression, but got ${phrase(pattern)}. Write regex(/abc/), or text('abc').`,
    );
  }
  const scan = scannerOf(pattern);
  const name = typeof expected === 'string' ? expected : String(pattern);
  const parse: Parse = (cursor) => {
    const { text, offset } = cursor;
    const end = scan(text, offset);
    if (end < 0) return cursor.expect(name);
    cursor.offset = end;
    return text.slice(offset, end);
  };
  return new Parser(parse, { scan }, name);
}

const whitespace = /* @__PURE__ */ scannerOf(/\s*/);

/** Skips what `parse` takes. What it expected does not help a reader, unless it failed part way. */
function skipQuietly(parse: Parse, cursor: Cursor): void {
  const { offset } = cursor;
  const before = cursor.trail.copy();
  if (failed(parse(cursor))) cursor.offset = offset;
  const { furthest, refusal } = cursor.trail;
  if (furthest <= cursor.offset && refusal === before.refusal) cursor.trail = before;
}

/** `Parser.token`. */
export function token(parser: unknown, skipped?: unknown): Parser {
  const parse = parseOf(parser, 'Parser.token');
  const skip = skipped === undefined ? undefined : parseOf(skipped, "Parser.token's skip");
  const scan = skip ? skipped instanceof Parser && skipped.form?.scan : whitespace;
  return new Parser((cursor) => {
    const value = parse(cursor);
    if (failed(value)) return FAILED;
    if (scan) {
      const end = scan(cursor.text, cursor.offset);
      if (end >= 0) cursor.offset = end;
    } else if (skip) skipQuietly(skip, cursor);
    return value;
  });
}

/** `Parser.position`. */
export const position = /* @__PURE__ */ new Parser((cursor) => cursor.positionAt(cursor.offset));

/** `Parser.fail`. */
export const fail = (message?: unknown, at?: Pick<Position, 'offset'>): Parser =>
  new Parser((cursor) => {
    if (message === undefined) return cursor.expect();
    const { offset, trail } = cursor;
    // A verdict on what was just read outranks any look ahead that reading it took. As a whole
    // alternative it is a last resort, and gives way to an earlier one that got further.
    const rank = offset === cursor.retriedAt ? offset : Math.max(offset, trail.furthest);
    const words = message instanceof Error ? message.message : message;
    trail.refuse({
      offset,
      shownAt: at?.offset ?? offset,
      rank,
      message: typeof words === 'string' ? words : describe(words),
    });
    return FAILED;
  });
