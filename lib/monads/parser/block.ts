// Runs a Parser block. The cursor is its resolver, so each `yield*` parses at once inside `answerNow`,
// and a block whose steps all succeed never suspends.
import { Block, checkIterator, sharedMethods } from '../../core/block.js';
import type { Body, Yielded } from '../../core/block.js';
import { closeRefusingSteps } from '../../core/closing.js';
import { inBlock, wrongStep } from '../../core/errors.js';
import { running } from '../../core/protocol.js';
import { FAILED, failed, isParser } from './cursor.js';
import type { Cursor, Parse } from './cursor.js';
import { named } from './value.js';

/** Runs a step that was written `yield` and so has not been through `answerNow`, then resumes the block. */
function runBareYield(block: Block, step: unknown, cursor: Cursor): Yielded {
  let value;
  try {
    value = cursor.answerNow(step);
  } catch (exception) {
    return block.resume('throw', exception, cursor);
  }
  return failed(value) ? { value: step } : block.resume('next', value, cursor);
}

/** Runs a block to its end once it has suspended: at a failed step, a bare `yield` or a wrong step. */
export function finishSuspended(block: Block, first: Yielded, cursor: Cursor): unknown {
  let yielded = first;
  while (!yielded.done && !cursor.stepFailed && isParser(yielded.value)) {
    yielded = runBareYield(block, yielded.value, cursor);
  }
  const { done, value } = yielded;
  if (done) return value;
  cursor.stepFailed = false;
  closeRefusingSteps(
    block,
    isParser(value) ? undefined : wrongStep(named, value, inBlock(block.body)),
  );
  return FAILED;
}

/** The `Parse` function of the block that `body` makes of `self` and `args`. */
export function parseBlock(body: Body, self: unknown, args: unknown[]): Parse {
  const shared = sharedMethods(body);
  return (cursor) => {
    const outer = running.driver;
    try {
      if (!cursor.descend()) return FAILED;
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      running.driver = cursor;
      const yielded = methods.next.call(iterator, undefined);
      if (yielded.done) return yielded.value;
      return finishSuspended(new Block(body, iterator, methods), yielded, cursor);
    } catch (exception) {
      throw cursor.nesting.leftBy(exception);
    } finally {
      running.driver = outer;
      cursor.nesting.depth -= 1;
    }
  };
}
