import { Block, checkIterator, diverged, sharedMethods } from '../../core/block.js';
import type { Body, Methods } from '../../core/block.js';
import { closeIgnoringSteps, closeRefusingSteps, stepInFinally } from '../../core/closing.js';
import { inBlock, wrongStep } from '../../core/errors.js';
import type { Dictionary } from '../../core/monad.js';
import { NO_RESOLVER, running } from '../../core/protocol.js';
import { Branch } from './branch.js';
import type { Call } from './call.js';
import type { Caller } from './stand-in.js';
import { Walk } from './walk.js';

/** If a replay makes this call and needs only one of its answers, gives a stand-in for the array. */
export function standInFor(call: Call): unknown[] | undefined {
  const caller = running.driver;
  return caller instanceof Walk ? caller.shortcut(call, searchInFull) : undefined;
}

const searchInFull = (call: Call, caller: Caller): unknown[] => search(new Branch(call, caller));

/** The first branch of the search that this call starts. */
export function branchFor(call: Call): Branch {
  const caller = running.driver;
  if (caller instanceof Branch) return caller.nest(call);
  return new Branch(call, caller instanceof Walk ? caller : undefined);
}

/**
 * Runs a block over arrays depth-first, starting it once for each branch. It is one function, since a
 * recursive block has it on the call stack at every level.
 */
export function search(branch: Branch): unknown[] {
  const { M, body, self, args } = branch.call;
  const outer = running.driver;
  const shared = sharedMethods(body);
  do {
    try {
      running.driver = NO_RESOLVER;
      // A branch is too short to pay for a `Block`, so this loop resumes the generator itself.
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      running.driver = branch;
      const yielded = branch.goOn(iterator, methods, methods.next.call(iterator, undefined));
      running.driver = NO_RESOLVER;
      if (branch.isGivenUp) closeIgnoringSteps(new Block(body, iterator, methods));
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
    return closeRefusingSteps(
      new Block(body, iterator, methods),
      wrongStep(M, step, inBlock(body)),
    );
  }
  // Most branches end here and have no `finally`, so the first `return` makes no `Block`.
  const yielded = methods.return?.call(iterator);
  if (!yielded || yielded.done) return;
  closeRefusingSteps(new Block(body, iterator, methods), stepInFinally(body));
}
