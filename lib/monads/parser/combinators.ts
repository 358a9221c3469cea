// The parsers that are made of other parsers.
import { checkFunction } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import { FAILED, failed } from './cursor.js';
import type { Cursor, Parse } from './cursor.js';
import { firstCharactersOfAny, rulesOut } from './first-characters.js';
import type { FirstCharacters } from './first-characters.js';
import { firstCharactersOf, parseOf, Parser } from './value.js';

/** The first of the alternatives that succeeds, each from the same place. `firstCharacters` lets it skip some. */
export const firstOf = (
  alternatives: readonly Parse[],
  firstCharacters: readonly (FirstCharacters | undefined)[],
): Parser =>
  new Parser(
    (cursor) => {
      const { offset, contentEnd } = cursor;
      const firstMark = cursor.trail.mark;
      // `for…of` would take twice the call stack, which limits how deep the input may nest.
      for (let index = 0; index < alternatives.length; index++) {
        if (rulesOut(firstCharacters[index], cursor)) continue;
        const { mark } = cursor.trail;
        const value = alternatives[index]?.(cursor);
        if (!failed(value)) {
          if (index > 0) cursor.trail.bypass(offset, firstMark);
          return value;
        }
        if (!cursor.backtrack(offset, contentEnd, mark)) return FAILED;
      }
      return cursor.expect();
    },
    { opening: firstCharactersOfAny(firstCharacters) },
  );

/** `Parser.choice`. */
export const choice = (...parsers: unknown[]): Parser =>
  firstOf(
    parsers.map((parser, index) => parseOf(parser, 'Parser.choice', index)),
    parsers.map(firstCharactersOf),
  );

/** `Parser.optional`. */
export function optional(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.optional');
  return new Parser((cursor) => {
    const { offset, contentEnd } = cursor;
    const { mark } = cursor.trail;
    const value = parse(cursor);
    return failed(value) && cursor.goOnFrom(offset, contentEnd, mark) ? undefined : value;
  });
}

function noProgressError(where: string, cursor: Cursor): TypeError {
  const { line, column } = cursor.positionAt(cursor.offset);
  return mistake(
    `${where} would never end, because its parser took no input at ${line}:${column}. Make it take at least one character, such as the line break after a line that may be blank.`,
  );
}

/** At least `least` items, with a separator between them if there is one. */
function repeat(where: string, least: number, parser: unknown, separate?: Parse): Parser {
  const parse = parseOf(parser, where);
  return new Parser((cursor) => {
    const items: unknown[] = [];
    for (;;) {
      const { offset: start, contentEnd } = cursor;
      const { mark } = cursor.trail;
      const isSeparated = !separate || items.length === 0 || !failed(separate(cursor));
      const item = isSeparated ? parse(cursor) : FAILED;
      if (failed(item))
        return items.length >= least && cursor.goOnFrom(start, contentEnd, mark) ? items : FAILED;
      // The first of separated items may be empty, since a separator must come before the next.
      if (cursor.offset === start && !(separate && items.length === 0)) {
        // An empty match at the end of the text is no mistake: a line that may be blank matches there.
        // It counts as an item only if `least` needs one.
        if (start < cursor.text.length) throw noProgressError(where, cursor);
        return items.length < least ? [item] : items;
      }
      items.push(item);
    }
  });
}

/** `Parser.many`. */
export const many = (parser: unknown): Parser => repeat('Parser.many', 0, parser);

/** `Parser.many1`. */
export const many1 = (parser: unknown): Parser => repeat('Parser.many1', 1, parser);

/** `Parser.sepBy`. */
export const sepBy = (parser: unknown, separator: unknown): Parser =>
  repeat('Parser.sepBy', 0, parser, parseOf(separator, "Parser.sepBy's separator"));

/** `Parser.sepBy1`. */
export const sepBy1 = (parser: unknown, separator: unknown): Parser =>
  repeat('Parser.sepBy1', 1, parser, parseOf(separator, "Parser.sepBy1's separator"));

/**
 * `Parser.label`. It renames only the failures at the parser's start, since one further in says more than
 * `name` does. With the name `''`, a parser that succeeds also hides what could have made it longer.
 */
export function label(parser: unknown, name: string): Parser {
  const parse = parseOf(parser, 'Parser.label');
  if (typeof name !== 'string') {
    throw mistake(
      `Parser.label needs a name, but got ${phrase(name)}. Write label(parser, 'a number').`,
    );
  }
  const inner = firstCharactersOf(parser);
  return new Parser(
    (cursor) => {
      const start = cursor.offset;
      const { mark } = cursor.trail;
      const value = parse(cursor);
      const isHidden = name === '' && !failed(value);
      cursor.trail.rename(isHidden ? cursor.offset : start, mark, name);
      if (failed(value)) cursor.trail.add(start, name);
      return value;
    },
    { title: name, opening: inner && { bits: inner.bits, expected: name ? [name] : [] } },
  );
}

/** `Parser.defer`. */
export function defer(make: () => unknown): Parser {
  checkFunction(make, 'Parser.defer', 'defer(() => parser)');
  return new Parser((cursor) => {
    try {
      return cursor.descend() ? parseOf(make(), 'Parser.defer')(cursor) : FAILED;
    } catch (exception) {
      throw cursor.nesting.leftBy(exception);
    } finally {
      cursor.nesting.depth -= 1;
    }
  });
}

/** `Parser.spanned`. */
export function spanned(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.spanned');
  return new Parser((cursor) => {
    const start = cursor.offset;
    const value = parse(cursor);
    if (failed(value)) return FAILED;
    const end = Math.max(start, cursor.contentEnd);
    return {
      value,
      start: cursor.positionAt(start),
      end: cursor.positionAt(end),
      text: cursor.text.slice(start, end),
    };
  });
}
