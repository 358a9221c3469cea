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
import { hasIdentity } from '../../core/replay/parts.js';
import type { Input } from '../../core/replay/point.js';
import { answerOf, discard, Given, pin, Recall, Source } from '../../core/replay/recall.js';
import { NO_ORACLE, running, SUSPEND } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';

/** A step on the current branch, and the item that the branch takes from it. */
class Choice {
  index = -1;
  item: unknown = undefined;
  /** The objects that the branch has been given, up to and with this item. */
  history: Input | undefined = undefined;
  private source: Source | undefined = undefined;

  constructor(
    private readonly items: readonly unknown[],
    private readonly previous: Input | undefined,
  ) {}

  /** Moves on to the next item, if there is one. */
  advance(): boolean {
    const { items, previous } = this;
    if (++this.index >= items.length) return false;
    this.item = items[this.index];
    this.history = previous;
    if (hasIdentity(this.item)) {
      const value = new Given(
        items,
        this.item,
        this.index,
        (this.source ??= new Source(items, previous)),
      );
      this.history = { method: 'next', value, previous };
    }
    return true;
  }
}

/** The current branch of a search. It answers steps from its record, then by their first item. */
class Branch implements Oracle {
  /** Whether this run has been given up, so that the branch is run again, pinned. */
  isMixed = false;
  private readonly path: Choice[] = [];
  private position = 0;
  private recall: Recall | undefined = undefined;
  /** The objects that this run has been given. */
  private history: Input | undefined = undefined;

  get replaying(): boolean {
    return this.position < this.path.length;
  }

  answerNow(step: unknown): unknown {
    if (this.isMixed) return SUSPEND;
    const recorded = this.path[this.position];
    if (recorded) {
      this.position += 1;
      return this.recall && hasIdentity(recorded.item)
        ? this.own(this.recall, step)
        : recorded.item;
    }
    if (!Array.isArray(step) || step.length === 0) return SUSPEND;
    const choice = new Choice(step, this.history);
    choice.advance();
    this.position = this.path.push(choice);
    this.history = choice.history;
    return choice.item;
  }

  private own(recall: Recall, step: unknown): unknown {
    this.history = recall.next(step);
    this.isMixed = !this.history;
    return this.history ? answerOf(this.history.value) : SUSPEND;
  }

  /** Becomes the next branch to run, if there is one. */
  advance(): boolean {
    const { path, isMixed } = this;
    while (!isMixed && path.length > 0 && !path[path.length - 1]?.advance()) path.pop();
    const history = path[path.length - 1]?.history;
    this.recall = history && new Recall(isMixed ? pin(history) : history);
    this.history = undefined;
    this.isMixed = false;
    this.position = 0;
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
      if (branch.isMixed) discard(new Block(body, iterator, methods));
      else if (branch.replaying) throw diverged(body);
      else if (yielded.done) answers.push(yielded.value);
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
  new Block(body, iterator, methods).close(stepInFinally(body));
}
