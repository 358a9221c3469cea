// The parsers that look ahead, or limit how far back a failure goes.
import { err, ok } from '../result/value.js';
import { FAILED, failed } from './cursor.js';
import { furthestError } from './failure.js';
import { Trail } from './trail.js';
import { parseOf, Parser } from './value.js';

/** `Parser.peek`. What it saw further on shows in a message only if its failure ends the parse. */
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

/** `Parser.toResult`. A failure that has become a value leaves no trace in later messages. */
export function toResult(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.toResult');
  return new Parser((cursor) => {
    const { offset, contentEnd, trail: outer } = cursor;
    cursor.trail = new Trail();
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
