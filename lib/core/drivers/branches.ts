import {
  checkIterator,
  closeBlock,
  diverged,
  sharedMethods,
  stepInFinally,
  toBlock,
} from '../block.js';
import type { Body, Methods } from '../block.js';
import { wrongStep } from '../errors.js';
import type { Dictionary } from '../monad.js';
import { Answer, running } from '../step.js';
import type { Oracle } from '../step.js';

/** A step on the current branch, and the item that the branch takes from it. */
interface Choice {
  readonly items: readonly unknown[];
  index: number;
  taken: Answer;
}

/** The current branch of a search. It answers steps from its record, then by their first item. */
class Branch implements Oracle {
  private readonly path: Choice[] = [];
  private position = 0;

  get replaying(): boolean {
    return this.position < this.path.length;
  }

  answer(step: unknown): Answer | undefined {
    if (!this.replaying) {
      if (!Array.isArray(step) || step.length === 0) return undefined;
      this.path.push({ items: step, index: 0, taken: new Answer(step[0]) });
    }
    return this.path[this.position++]?.taken;
  }

  /** Becomes the next branch, if there is one. */
  advance(): boolean {
    const { path } = this;
    this.position = 0;
    for (let choice; (choice = path[path.length - 1]); path.pop()) {
      if (++choice.index < choice.items.length) {
        choice.taken = new Answer(choice.items[choice.index]);
        return true;
      }
    }
    return false;
  }
}

/** Runs a block over arrays depth-first, starting it once for each branch. */
export function everyBranch(M: Dictionary, body: Body, self: unknown, args: unknown[]): unknown[] {
  const answers: unknown[] = [];
  const branch = new Branch();
  const shared = sharedMethods(body);
  const outer = running.driver;
  try {
    // A branch is too short to pay for `startBlock`, so this loop sets the mark itself.
    do {
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(iterator);
      running.driver = branch;
      // Steps through `$` ask the branch themselves. Only a dead end or a bare `yield` suspends.
      let stop = methods.next.call(iterator);
      for (let answer; !stop.done && (answer = branch.answer(stop.value));) {
        stop = methods.next.call(iterator, answer.value);
      }
      running.driver = '';
      if (branch.replaying) throw diverged(stop);
      if (stop.done) answers.push(stop.value);
      else drop(M, iterator, methods, stop.value);
    } while (branch.advance());
  } finally {
    running.driver = outer;
  }
  return answers;
}

/** Closes a block that has stopped at an empty array, or at something that is no array. */
function drop(M: Dictionary, iterator: unknown, methods: Methods, step: unknown): void {
  if (!Array.isArray(step)) closeBlock(toBlock(iterator, methods), wrongStep(M.name, step));
  const stop = methods.return?.call(iterator);
  if (stop && !stop.done) closeBlock(toBlock(iterator, methods), stepInFinally(stop));
}
