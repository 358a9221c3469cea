// `Parser.memo` runs a parser once at each offset. It runs with an empty failure log, and every use adds
// those failures to the log of the run, because the first use may have discarded them:
//
//   const word = memo(regex(/\w+/, 'a word'));
//   all(Parser, [not(word), word]).run('!');
//
// This says `expected a word`, though `word` ran only inside `not`, which discards its failures.
import type { Cursor, Parse } from './cursor.js';
import { FailureLog } from './failure-log.js';
import type { CustomFailure } from './failure-log.js';
import { parseOf, Parser } from './value.js';

/** A parser's value at one offset, and its effects on the cursor. `Cursor.memos` holds it, so it is frozen. */
interface MemoEntry {
  readonly value: unknown;
  readonly end: number;
  /** `undefined` if the parser took no content. Each use then keeps the `contentEnd` that it had. */
  readonly contentEnd: number | undefined;
  readonly trail: FailureLog;
  readonly beforeLook: FailureLog | undefined;
  readonly refusal: CustomFailure | undefined;
  readonly isFinal: boolean;
}

function runForEntry(parse: Parse, cursor: Cursor): MemoEntry {
  const { offset, trail: outer } = cursor;
  cursor.trail = new FailureLog();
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
    const entries: Map<number, MemoEntry> = memos.get(parse) ?? new Map();
    const { offset, contentEnd } = cursor;
    memos.set(parse, entries);
    const entry = entries.get(offset) ?? runForEntry(parse, cursor);
    entries.set(offset, entry);

    cursor.beforeLook = entry.beforeLook && cursor.trail.copy();
    if (entry.beforeLook) cursor.beforeLook?.absorb(entry.beforeLook);
    cursor.trail.absorb(entry.trail);
    cursor.refusal = entry.refusal;
    cursor.isFinal = entry.isFinal;
    cursor.moveTo(entry.end, entry.contentEnd ?? contentEnd);
    return entry.value;
  });
}
