// `Parser.memo`: a parser runs once at each place, on a trail of its own, which each use then takes over.
import type { Cursor, Parse } from './cursor.js';
import { Trail } from './trail.js';
import type { Refusal } from './trail.js';
import { parseOf, Parser } from './value.js';

/** All that a parser did at one place. */
interface Reading {
  readonly value: unknown;
  readonly end: number;
  /** Absent if it took no input, which leaves the end of the content as each use finds it. */
  readonly contentEnd: number | undefined;
  readonly trail: Trail;
  readonly beforeLook: Trail | undefined;
  readonly refusal: Refusal | undefined;
  readonly isFinal: boolean;
}

function read(parse: Parse, cursor: Cursor): Reading {
  const { offset, trail: outer } = cursor;
  cursor.trail = new Trail();
  try {
    const value = parse(cursor);
    const { offset: end, trail, beforeLook, refusal, isFinal } = cursor;
    return {
      value,
      end,
      contentEnd: cursor.contentEnd > offset ? cursor.contentEnd : undefined,
      trail,
      beforeLook,
      refusal,
      isFinal,
    };
  } finally {
    cursor.trail = outer;
  }
}

/** `Parser.memo`. */
export function memo(parser: unknown): Parser {
  const parse = parseOf(parser, 'Parser.memo');
  return new Parser((cursor) => {
    const memos = (cursor.memos ??= new Map());
    const readings: Map<number, Reading> = memos.get(parse) ?? new Map();
    const { offset, contentEnd } = cursor;
    memos.set(parse, readings);
    const reading = readings.get(offset) ?? read(parse, cursor);
    readings.set(offset, reading);

    cursor.beforeLook = reading.beforeLook && cursor.trail.copy();
    if (reading.beforeLook) cursor.beforeLook?.absorb(reading.beforeLook);
    cursor.trail.absorb(reading.trail);
    cursor.refusal = reading.refusal;
    cursor.isFinal = reading.isFinal;
    cursor.moveTo(reading.end, reading.contentEnd ?? contentEnd);
    return reading.value;
  });
}
