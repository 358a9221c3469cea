import { Block, checkIterator, diverged, sharedMethods } from '../../core/block.js';
import type { Body, Methods } from '../../core/block.js';
import { closeStoppingAtSteps, closeRefusingSteps, stepInFinally } from '../../core/closing.js';
import { inBlock, wrongStep } from '../../core/errors.js';
import type { Dictionary } from '../../core/monad.js';
import { NO_RESOLVER, running } from '../../core/protocol.js';
import { ReplayableBlock } from '../../core/replay/postponed-step.js';
import type { CallingRun } from './answers-proxy.js';
import { Branch } from './branch.js';
import type { ListCall } from './call.js';
import { PathResolver } from './path-resolver.js';

/** If a replay makes this call and needs only one of its answers, gives a proxy for the array. */
export function proxyFor(call: ListCall): unknown[] | undefined {
  const caller = running.driver;
  return caller instanceof PathResolver ? caller.proxyForCall(call, searchInFull) : undefined;
}

const searchInFull = (call: ListCall, caller: CallingRun): unknown[] =>
  search(new Branch(call, caller));

/** The first branch of the search that this call starts. */
export function branchFor(call: ListCall): Branch {
  const caller = running.driver;
  if (caller instanceof Branch) return caller.branchForNested(call);
  return new Branch(call, caller instanceof PathResolver ? caller : undefined);
}

/**
 * Runs a block over arrays depth-first, starting it once for each branch. It is one function, since a
 * recursive block has it on the call stack at every level.
 */
export function search(branch: Branch): unknown[] {
  const { M, body, self, args } = branch.call;
  const outer = running.driver;
  const shared = sharedMethods(body);
  for (;;) {
    try {
      running.driver = NO_RESOLVER;
      // A branch is too short to pay for a `Block`, so this loop resumes the generator itself.
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      running.driver = branch;
      const yielded = branch.answerBareYields(
        iterator,
        methods,
        methods.next.call(iterator, undefined),
      );
      running.driver = NO_RESOLVER;
      if (branch.isDiscarded) closeStoppingAtSteps(new ReplayableBlock(body, iterator, methods));
      else if (branch.isReplaying) throw diverged(body);
      else if (yielded.done) branch.addAnswer(yielded.value);
      else closeBranch(M, body, iterator, methods, yielded.value);
    } catch (exception) {
      if (!branch.discardsFor(exception)) throw exception;
    } finally {
      running.driver = outer;
    }
    if (branch.isDiscarded) branch.prepareToRepeat();
    else if (!branch.moveToNextPath()) return branch.answers;
  }
}

/** Closes a block that has stopped at an empty array, or at something that is not an array. */
function closeBranch(
  M: Dictionary,
  body: Body,
  iterator: unknown,
  methods: Methods,
  step: unknown,
): void {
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
