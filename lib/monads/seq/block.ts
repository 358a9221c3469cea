import type { Method, Yielded } from '../../core/block.js';
import { closeRefusingSteps } from '../../core/closing.js';
import { BranchingBlock, driveBranches } from '../../core/drivers/branching.js';
import { inBlock, wrongStep } from '../../core/errors.js';
import type { Driver } from '../../core/monad.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { postpone } from '../../core/replay/postponed-step.js';
import { StepIterator } from '../../core/step.js';
import { family } from './family.js';

/**
 * Whether a step that did not come from `yield* $(m)` is iterable only by accident. `yield* ['a', 'b']`
 * sends a string, and `yield $(m)` sends a `StepIterator`.
 */
const isStray = (step: unknown): boolean =>
  typeof step === 'string' || step instanceof StepIterator;

/** Refuses the steps that `isStray` finds, which would otherwise give wrong answers. */
class SeqBlock extends BranchingBlock implements StepResolver {
  readonly makeOnce = postpone;
  private cameThroughBinder = false;

  /** Only a step that comes through `$` calls this. The driver still has to bind the step. */
  answerNow(): unknown {
    this.cameThroughBinder = true;
    return SUSPEND;
  }

  override resume(method: Method, value?: unknown): Yielded {
    this.cameThroughBinder = false;
    const yielded = super.resume(method, value, this);
    if (!yielded.done && !this.cameThroughBinder && isStray(yielded.value) && method !== 'return') {
      closeRefusingSteps(this, wrongStep(family, yielded.value, inBlock(this.body)));
    }
    return yielded;
  }
}

/** The driver of Seq blocks: `driveBranches`, with the check for stray steps. */
export const driveSeq: Driver = (M, body) => driveBranches(M, body, SeqBlock);
