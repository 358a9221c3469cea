import { Block, sharedMethods } from '../../core/block.js';
import type { Method, Methods, Yielded } from '../../core/block.js';
import { fieldOf } from '../../core/inspect.js';
import type { Dictionary, Driver } from '../../core/monad.js';
import { BlockRun } from '../../machine/block-run.js';
import { enter, PAUSE, STOP } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';

/**
 * A Task block. An abort lands at waits, and a block needs no code for that. But its own code may
 * wait where the fiber cannot see it, at an `await`. Such a block would never stop, so there the
 * abort also lands after any step that had nothing uninterruptible in it.
 */
class TaskBlockRun extends BlockRun<Fiber> {
  /** Whether an abort may have come while the block's own code was running. */
  private opaque: boolean;
  private readonly shieldsAtStart: number;
  private shieldsAtStep = 0;
  private abortedAtClose = false;

  constructor(
    M: Dictionary,
    block: Block,
    private readonly isAsync: boolean,
    fiber: Fiber,
  ) {
    super(M, block);
    this.opaque = isAsync;
    this.shieldsAtStart = fiber.shieldsRaised;
  }

  protected override resume(fiber: Fiber, method: Method, value: unknown): Yielded {
    const { aborted } = fiber;
    const yielded = this.block.resume(method, value);
    if (fiber.aborted !== aborted) this.opaque = true;
    return yielded;
  }

  protected override onYield(yielded: Yielded, fiber: Fiber): Work {
    if (!this.isAsync) return this.onStepOrEnd(yielded, fiber);
    // No abort can interrupt an `await`, so this is not a wait in the sense of the rule.
    Promise.resolve(yielded).then(
      (settled) => fiber.resume(enter(() => this.onStepOrEnd(settled, fiber))),
      (exception) => fiber.resume(enter(() => this.onException(exception, fiber))),
    );
    return PAUSE;
  }

  private onStepOrEnd(yielded: Yielded, fiber: Fiber): Work {
    if (yielded.done && this.stopsAtEnd(fiber)) return STOP;
    this.shieldsAtStep = fiber.shieldsRaised;
    return super.onYield(yielded, fiber);
  }

  private stopsAtEnd(fiber: Fiber): boolean {
    if (!this.closing) return this.landsAfter(this.shieldsAtStart, fiber);
    // An abort that came during the cleanup after a failure takes the failure's place.
    return this.closing.kind === 'fail' && fiber.interrupted && !this.abortedAtClose;
  }

  private landsAfter(shields: number, fiber: Fiber): boolean {
    return this.opaque && fiber.interrupted && fiber.shieldsRaised === shields;
  }

  protected override instructionOf(step: unknown): Work | undefined {
    const { M } = this;
    const work = family.adopt(step);
    if (!work || M.bind === M['~linear']) return work;
    // An async generator cannot be replayed, so a replaced `bind` gets the step but not the rest.
    const bound = (): unknown => M.bind(step, (value) => M.pure(value));
    return enter(() => family.require(bound(), 'bind'));
  }

  protected override onStepEnd(ending: Ending, fiber: Fiber): Work {
    const lands =
      ending.kind === 'succeed' && !this.closing && this.landsAfter(this.shieldsAtStep, fiber);
    return super.onStepEnd(lands ? STOP : ending, fiber);
  }

  protected override close(ending: Ending, fiber: Fiber): Work {
    if (!this.closing) this.abortedAtClose = fiber.aborted;
    return super.close(ending, fiber);
  }
}

/** The driver of Task blocks, written as `function*` or `async function*`. */
export const driveTask: Driver = (M, body) => {
  const shared = sharedMethods(body);
  return function (...args) {
    const start = (fiber: Fiber): Work => {
      const iterator = body.apply(this, args);
      const isAsync = !shared && fieldOf(iterator, Symbol.asyncIterator) !== undefined;
      // An async iterator has the same methods, and `onYield` awaits what they return.
      const block = new Block(body, iterator, isAsync ? (iterator as Methods) : shared);
      return new TaskBlockRun(M, block, isAsync, fiber).advance(fiber, 'next');
    };
    return task(enter(start));
  };
};
