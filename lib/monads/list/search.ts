import {
  Block,
  checkIterator,
  diverged,
  inBlock,
  sharedMethods,
  stepInFinally,
} from '../../core/block.js';
import type { Body, Methods } from '../../core/block.js';
import { wrongStep } from '../../core/errors.js';
import type { Dictionary } from '../../core/monad.js';
import { discard } from '../../core/replay/recall.js';
import { NO_ORACLE, running } from '../../core/step.js';
import { Branch } from './branch.js';
import { Walk } from './walk.js';

/**
 * Runs a block over arrays depth-first, starting it once for each branch. It is one function, since a
 * recursive block has it on the call stack at every level.
 */
export function search(M: Dictionary, body: Body, self: unknown, args: unknown[]): unknown[] {
  const outer = running.driver;
  const standIn = outer instanceof Walk && outer.shortcut(body, self, args);
  if (standIn) return standIn;

  const branch = outer instanceof Branch ? outer.nest() : new Branch(undefined);
  const shared = sharedMethods(body);
  do {
    try {
      running.driver = NO_ORACLE;
      // A branch is too short to pay for a `Block`, so this loop resumes the generator itself.
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      running.driver = branch;
      const yielded = branch.goOn(iterator, methods, methods.next.call(iterator, undefined));
      running.driver = NO_ORACLE;
      if (branch.isGivenUp) discard(new Block(body, iterator, methods));
      else if (branch.replaying) throw diverged(body);
      else if (yielded.done) branch.addAnswer(yielded.value);
      else drop(M, body, iterator, methods, yielded.value);
    } catch (exception) {
      if (!branch.givesUpFor(exception)) throw exception;
    } finally {
      running.driver = outer;
    }
  } while (branch.advance());
  return branch.answers;
}

/** Closes a block that has stopped at an empty array, or at something that is not an array. */
function drop(M: Dictionary, body: Body, iterator: unknown, methods: Methods, step: unknown): void {
  if (!Array.isArray(step)) {
    return new Block(body, iterator, methods).close(wrongStep(M, step, inBlock(body)));
  }
  const yielded = methods.return?.call(iterator);
  if (!yielded || yielded.done) return;
  new Block(body, iterator, methods).close(stepInFinally(body));
}
