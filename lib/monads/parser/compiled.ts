// What a Parser block calls once the plugin has turned it into early returns.
import { Block } from '../../core/block.js';
import { fieldOf } from '../../core/inspect.js';
import { running } from '../../core/protocol.js';
import { finish } from './block.js';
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

/** Runs what is not a plain step of the block called `name`: a helper generator, or a mistake. */
function settle(name: string, step: Generator, cursor: Cursor): unknown {
  const iterator = fieldOf(step, Symbol.toStringTag) === 'Generator' ? step : delegate(step);
  const outer = running.driver;
  running.driver = cursor;
  try {
    const yielded = iterator.next(undefined);
    return yielded.done
      ? yielded.value
      : finish(new Block({ name }, iterator, iterator), yielded, cursor);
  } finally {
    running.driver = outer;
  }
}

/** The dictionary's `'~compiled'`. */
export const compiled = { block, settle };
