// Runs the blocks of Task. An abort stops a task at a cancellation point, which needs no code here. But an
// `await` in an `async function*` is never cut short: the block gets its value, which may be a resource to
// release. This block has no cancellation point, so nothing in `Fiber` would ever stop it:
//
//   do_(Task, async function* () { for (;;) yield* ok(await check()); });
//
// So after an abort such blocks may take `MOST_STEPS_AFTER_ABORT` more steps, and are stopped after the
// next. `fiber.lateSteps` counts them, and each uninterruptible task sets that count back to 0.
import { Block } from '../../core/block.js';
import type { Method, Methods, Yielded } from '../../core/block.js';
import { fieldOf } from '../../core/inspect.js';
import type { Driver } from '../../core/monad.js';
import { BlockRun } from '../../machine/block-run.js';
import { BlockStart, defineBlock } from '../../machine/block-start.js';
import { enter, PAUSE, STOP } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';
import { EventLoopTurn } from './event-loop-turn.js';

const MOST_STEPS_AFTER_ABORT = 8;

const mustStop = (fiber: Fiber): boolean =>
  fiber.interrupted && fiber.lateSteps > MOST_STEPS_AFTER_ABORT;

/** A run of a `function*`. */
class TaskBlockRun extends BlockRun<Fiber> {
  /**
   * Whether `mustStop` applies: always to an async block, and to another once it has aborted its own
   * run.
   */
  protected stopsBetweenSteps = false;

  protected override resume(fiber: Fiber, method: Method, value: unknown): Yielded {
    const { aborted } = fiber;
    const yielded = this.block.resume(method, value);
    if (fiber.aborted === aborted) return yielded;
    // The block has aborted its own run, so it means to stop now.
    this.stopsBetweenSteps = true;
    fiber.lateSteps = Infinity;
    return yielded;
  }

  override onYield(yielded: Yielded, fiber: Fiber): Work {
    const stops = yielded.done && !this.closing && this.stopsBetweenSteps && mustStop(fiber);
    return stops ? STOP : super.onYield(yielded, fiber);
  }

  override handler(ending: Ending, fiber: Fiber): Work {
    const stops =
      ending.kind === 'succeed' && !this.closing && this.stopsBetweenSteps && mustStop(fiber);
    return super.handler(stops ? STOP : ending, fiber);
  }

  protected override instructionOf(step: unknown): Work | undefined {
    const { M } = this;
    const work = family.adopt(step);
    if (!work || M.bind === M['~linear']) return work;
    // The user has replaced `bind`. It could call the rest of the block twice, and an async generator
    // cannot be replayed. So it gets each step with only `pure` to continue with.
    const bound = (): unknown => M.bind(step, (value) => M.pure(value));
    return enter(() => family.require(bound(), 'bind'));
  }
}

/** A run of an `async function*`. */
class AsyncBlockRun extends TaskBlockRun {
  protected override stopsBetweenSteps = true;
  private hasSteps = false;

  /** `pendingYield` is what a method of the async generator returned, so the fiber pauses until it settles. */
  override onYield(pendingYield: Yielded, fiber: Fiber): Work {
    const settled = Promise.resolve(pendingYield);
    (fiber.needsRest() ? settled.finally(() => new EventLoopTurn().over) : settled).then(
      (yielded) => fiber.resume(enter(() => this.onSettled(yielded, fiber))),
      (exception) => fiber.resume(enter(() => this.onException(exception, fiber))),
    );
    return PAUSE;
  }

  private onSettled(yielded: Yielded, fiber: Fiber): Work {
    // The return of a block that has taken steps does not count, or nested blocks would use up the
    // limit just by passing a resource out to their callers.
    if (fiber.interrupted && !(yielded.done && this.hasSteps)) fiber.lateSteps += 1;
    this.hasSteps = true;
    return super.onYield(yielded, fiber);
  }
}

/** Starts a `function*` or an `async function*`. */
class TaskBlockStart extends BlockStart<Fiber> {
  protected override runOf(iterator: unknown): TaskBlockRun {
    const { M, body, shared } = this.definition;
    const isAsync = !shared && fieldOf(iterator, Symbol.asyncIterator) !== undefined;
    // An async iterator has the same methods, and `AsyncBlockRun` awaits what they return.
    return isAsync
      ? new AsyncBlockRun(M, new Block(body, iterator, iterator as Methods))
      : new TaskBlockRun(M, new Block(body, iterator, shared));
  }
}

/** The driver of Task blocks, written as `function*` or `async function*`. */
export const driveTask: Driver = (M, body) => {
  const definition = defineBlock(M, body);
  return function (...args) {
    return task(new TaskBlockStart(definition, this, args));
  };
};
