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
import { running } from '../../core/step.js';
import { Branch } from './branch.js';
import { Nested } from './nested.js';
import { Walk } from './walk.js';

/** Runs a block over arrays. Inside a replay of another block, one path of it may be enough. */
export function search(M: Dictionary, body: Body, self: unknown, args: unknown[]): unknown[] {
  const caller = running.driver;
  if (!(caller instanceof Walk)) return everyBranch(M, body, self, args);

  const call = caller.calls++;
  const pick = caller.pickFrom(call);
  if (pick?.nested && !pick.nested.runsInFull) {
    return caller.shorten(pick.nested, pick.index, body, body.apply(self, args));
  }
  if (pick || !(caller instanceof Branch)) return everyBranch(M, body, self, args);

  const nested = new Nested(call);
  const answers = everyBranch(M, body, self, args, nested);
  caller.called(nested, answers);
  return answers;
}

/** Runs a block depth-first, starting it once for each branch. */
function everyBranch(
  M: Dictionary,
  body: Body,
  self: unknown,
  args: unknown[],
  record?: Nested,
): unknown[] {
  const branch = new Branch(record);
  const shared = sharedMethods(body);
  const outer = running.driver;
  try {
    // A branch is too short to pay for a `Block`, so the walk resumes the generator itself.
    do {
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      try {
        const { done, value } = branch.run(iterator, methods);
        if (branch.isGivenUp) discard(new Block(body, iterator, methods));
        else if (branch.replaying) throw diverged(body);
        else if (done) branch.addAnswer(value);
        else drop(M, body, iterator, methods, value);
      } catch (exception) {
        if (!branch.attempt?.isCauseOf(exception)) throw exception;
      } finally {
        if (branch.attempt) branch.attempt.isOver = true;
      }
    } while (branch.advance());
  } finally {
    running.driver = outer;
  }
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
