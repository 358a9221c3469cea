import type { Method, Yielded } from '../../core/block.js';
import { closeRefusingSteps } from '../../core/closing.js';
import { BranchingBlock, driveBranches } from '../../core/drivers/branching.js';
import { inBlock, wrongStep } from '../../core/errors.js';
import type { Driver } from '../../core/monad.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { family } from './family.js';

/** Refuses a string that came without `$`: it is what `yield* ['a', 'b']` sends, by mistake. */
class SeqBlock extends BranchingBlock implements StepResolver {
  private cameThroughBinder = false;

  /** Only a step that comes through `$` calls this. The driver still has to bind the step. */
  answerNow(): unknown {
    this.cameThroughBinder = true;
    return SUSPEND;
  }

  override resume(method: Method, value?: unknown): Yielded {
    this.cameThroughBinder = false;
    const yielded = super.resume(method, value, this);
    const isBareString =
      !yielded.done && typeof yielded.value === 'string' && !this.cameThroughBinder;
    if (isBareString && method !== 'return') {
      closeRefusingSteps(this, wrongStep(family, yielded.value, inBlock(this.body)));
    }
    return yielded;
  }
}

/** The driver of Seq blocks: `driveBranches`, with the check for bare strings. */
export const driveSeq: Driver = (M, body) => driveBranches(M, body, SeqBlock);
