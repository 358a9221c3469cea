// The parsers that read the text themselves.
import { mistake } from '../../core/errors.js';
import { describe, phrase } from '../../core/inspect.js';
import { label, optional } from './combinators.js';
import { FAILED, failed } from './cursor.js';
import type { Parse } from './cursor.js';
import { END } from './failure.js';
import { firstCharactersOfText } from './first-characters.js';
import type { Position } from './position.js';
import { scannerOf } from './scanner.js';
import { firstCharactersOf, parseOf, Parser } from './value.js';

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
    { title: name, opening: firstCharactersOfText(wanted, name) },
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
  return new Parser(parse, { scan, title: name });
}

const whitespace = /* @__PURE__ */ scannerOf(/\s*/);

/** `Parser.token`. An error does not list `skipped` as expected, unless that fails after taking input. */
export function token(parser: unknown, skipped?: unknown): Parser {
  const parse = parseOf(parser, 'Parser.token');
  if (skipped !== undefined) parseOf(skipped, "Parser.token's skip");
  const scan = skipped === undefined ? whitespace : skipped instanceof Parser && skipped.form?.scan;
  const skip = scan ? undefined : optional(label(skipped, '')).parse;
  return new Parser(
    (cursor) => {
      const value = parse(cursor);
      if (failed(value)) return FAILED;
      const { text, offset, contentEnd } = cursor;
      if (scan) cursor.offset = Math.max(offset, scan(text, offset));
      else if (failed(skip?.(cursor))) return FAILED;
      cursor.moveTo(cursor.offset, contentEnd);
      return value;
    },
    { opening: firstCharactersOf(parser) },
  );
}

/** `Parser.position`. */
export const position = /* @__PURE__ */ new Parser((cursor) => cursor.positionAt(cursor.offset));

/** `Parser.end`. */
export const end = /* @__PURE__ */ new Parser(
  (cursor) => (cursor.offset < cursor.text.length ? cursor.expect(END) : undefined),
  { title: END },
);

/** `Parser.fail`. */
export const fail = (message?: unknown, at?: Pick<Position, 'offset'> | number): Parser =>
  new Parser((cursor) => {
    if (message === undefined) return cursor.expect();
    const { offset, text } = cursor;
    const shownAt = typeof at === 'number' ? at : (at?.offset ?? offset);
    if (!Number.isInteger(shownAt) || shownAt < 0 || shownAt > text.length) {
      throw mistake(
        `Parser.fail needs a place in the text, but got ${phrase(at)}. Give it a position or an offset.`,
      );
    }
    const words = message instanceof Error ? message.message : message;
    return cursor.refuse(typeof words === 'string' ? words : describe(words), shownAt);
  });
