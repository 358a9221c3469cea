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
import { record } from '../../core/replay/counterpart.js';
import type { Recall } from '../../core/replay/counterpart.js';
import { NO_ORACLE, running, SUSPEND } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';

/** A step on the current branch, and the item that the branch takes from it. */
class Choice {
  private index = -1;
  private item: unknown = undefined;
  private recall: Recall | undefined = undefined;

  constructor(private readonly items: readonly unknown[]) {}

  /** Moves on to the next item, if there is one. */
  advance(): boolean {
    if (++this.index >= this.items.length) return false;
    this.item = this.items[this.index];
    this.recall ??= record(this.items, this.item);
    return true;
  }

  /** The item, as the run that has just built `step` knows it. */
  itemOf(step: unknown): unknown {
    const { item, recall } = this;
    if (!recall || (Array.isArray(step) && step[this.index] === item)) return item;
    return recall(item, step);
  }
}

/** The current branch of a search. It answers steps from its record, then by their first item. */
class Branch implements Oracle {
  private readonly path: Choice[] = [];
  private position = 0;

  get replaying(): boolean {
    return this.position < this.path.length;
  }

  answerNow(step: unknown): unknown {
    if (!this.replaying) {
      if (!Array.isArray(step) || step.length === 0) return SUSPEND;
      const choice = new Choice(step);
      choice.advance();
      this.path.push(choice);
    }
    return this.path[this.position++]?.itemOf(step);
  }

  /** Becomes the next branch, if there is one. */
  advance(): boolean {
    const { path } = this;
    this.position = 0;
    while (path.length > 0 && !path[path.length - 1]?.advance()) path.pop();
    return path.length > 0;
  }
}

/** Runs a block over arrays depth-first, starting it once for each branch. */
export function everyBranch(M: Dictionary, body: Body, self: unknown, args: unknown[]): unknown[] {
  const answers: unknown[] = [];
  const branch = new Branch();
  const shared = sharedMethods(body);
  const outer = running.driver;
  try {
    // A branch is too short to pay for a `Block`, so this loop resumes the generator itself.
    do {
      const iterator = body.apply(self, args);
      const methods = shared ?? checkIterator(body, iterator);
      running.driver = branch;
      // Steps through `$` ask the branch themselves. Only a dead end or a bare `yield` suspends.
      let yielded = methods.next.call(iterator, undefined);
      while (!yielded.done) {
        const answer = branch.answerNow(yielded.value);
        if (answer === SUSPEND) break;
        yielded = methods.next.call(iterator, answer);
      }
      running.driver = NO_ORACLE;
      if (branch.replaying) throw diverged(body, yielded.value);
      if (yielded.done) answers.push(yielded.value);
      else drop(M, body, iterator, methods, yielded.value);
    } while (branch.advance());
  } finally {
    running.driver = outer;
  }
  return answers;
}

/** Closes a block that has stopped at an empty array, or at something that is not an array. */
function drop(M: Dictionary, body: Body, iterator: unknown, methods: Methods, step: unknown): void {
  if (!Array.isArray(step)) {
    return new Block(body, iterator, methods).close(wrongStep(M, step, inBlock(body)));
  }
  const yielded = methods.return?.call(iterator);
  if (!yielded || yielded.done) return;
  new Block(body, iterator, methods).close(stepInFinally(body, yielded.value));
}
