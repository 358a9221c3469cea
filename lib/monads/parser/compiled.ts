// What a Parser block calls once the plugin has turned it into early returns.
import { Block } from '../../core/block.js';
import { fieldOf } from '../../core/inspect.js';
import { running } from '../../core/protocol.js';
import { finishSuspended } from './block.js';
import { FAILED } from './cursor.js';
import type { Cursor } from './cursor.js';
import { Parser } from './value.js';

/** The parser of a compiled block, which counts as a level of nesting like any other. */
const block = (parse: (cursor: Cursor, failed: unknown) => unknown, name?: string): Parser =>
  new Parser(
    (cursor) => {
      try {
        return cursor.descend() ? parse(cursor, FAILED) : FAILED;
      } catch (exception) {
        throw cursor.nesting.leftBy(exception);
      } finally {
        cursor.nesting.depth -= 1;
      }
    },
    { title: name },
  );

function* delegate(step: Iterable<unknown>): Generator<unknown, unknown, undefined> {
  return yield* step;
}

/** Runs a `yield*` of something other than a parser, in the block `name`: a helper generator, or a mistake. */
function settle(name: string, step: Generator, cursor: Cursor): unknown {
  const iterator = fieldOf(step, Symbol.toStringTag) === 'Generator' ? step : delegate(step);
  const outer = running.driver;
  running.driver = cursor;
  try {
    const yielded = iterator.next(undefined);
    return yielded.done
      ? yielded.value
      : finishSuspended(new Block({ name }, iterator, iterator), yielded, cursor);
  } finally {
    running.driver = outer;
  }
}

/** The dictionary's `'~compiled'`. Compiled code calls both functions by these names, which are frozen. */
export const compiled = { block, settle };
