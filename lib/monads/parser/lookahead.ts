// The parsers that look ahead, or limit how far back a failure goes.
import { err, ok } from '../result/value.js';
import { FAILED, failed } from './cursor.js';
import { furthestError } from './failure.js';
import { FailureLog } from './failure-log.js';
import { parseOf, Parser } from './value.js';

/**
 * `Parser.peek`. Its failures further on in the text show in the error only if they end the parse:
 *
 *   all(Parser, [optional(peek(all(Parser, [text('a'), text('b')]))), text('c')]).run('ax');
 *
 * This says `1:1: expected "c"`. The missing "b" at 1:2 got further, but the parse never read the "a".
 * `peek` cannot know whether the parse will go on, so it leaves the earlier log in `beforeLook`.
 */
export function peek(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.peek');
  return new Parser((cursor) => {
    const { offset, contentEnd } = cursor;
    const before = cursor.trail.copy();
    const value = parse(cursor);
    if (!failed(value)) cursor.trail = before;
    else if (cursor.trail.furthest > offset || cursor.refusal) cursor.beforeLook = before;
    cursor.moveTo(offset, contentEnd);
    return value;
  });
}

/** `Parser.not`. */
export function not(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.not');
  return new Parser((cursor) => {
    const { offset, contentEnd } = cursor;
    const before = cursor.trail.copy();
    const value = parse(cursor);
    if (!cursor.backtrack(offset, contentEnd, before.mark)) return FAILED;
    cursor.trail = before;
    return failed(value) ? undefined : cursor.expect();
  });
}

/** `Parser.commit`. */
export function commit(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.commit');
  return new Parser((cursor) => {
    const value = parse(cursor);
    if (failed(value)) cursor.isFinal = true;
    return value;
  });
}

/** `Parser.toResult`. `parser` runs with a log of its own, so that no two errors mix their failures. */
export function toResult(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.toResult');
  return new Parser((cursor) => {
    const { offset, contentEnd, trail: outer } = cursor;
    cursor.trail = new FailureLog();
    let result;
    try {
      const value = parse(cursor);
      if (cursor.tooDeep) return FAILED;
      result = failed(value) ? err(furthestError(cursor)) : ok(value);
      if (result.ok) outer.absorb(cursor.trail);
    } finally {
      cursor.trail = outer;
    }
    if (result.ok) return result;
    cursor.isFinal = false;
    cursor.beforeLook = cursor.refusal = undefined;
    cursor.moveTo(offset, contentEnd);
    return result;
  });
}
