// The general driver, for a monad that branches over data: a replay gets its own run's objects.
import { Block } from '../block.js';
import type { Body, Method, Yielded } from '../block.js';
import type { Dictionary } from '../monad.js';
import { record } from '../replay/counterpart.js';
import type { Recall } from '../replay/counterpart.js';
import type { Oracle } from '../step.js';
import { driveBinds } from './binds.js';

/** An object that a step gave, as the block's history keeps it. */
class Recorded {
  constructor(
    readonly answer: unknown,
    readonly recall: Recall,
  ) {}
}

/** A block that is resumed with its own counterpart of each recorded object. */
export class BranchingBlock extends Block {
  private step: unknown;

  override resume(method: Method, value?: unknown, oracle?: Oracle): Yielded {
    const own = value instanceof Recorded ? value.recall(value.answer, this.step) : value;
    const yielded = super.resume(method, own, oracle);
    this.step = yielded.value;
    return yielded;
  }
}

/** What the driver uses of `M`, with a `bind` that records each object that it gives. */
const recording = (M: Dictionary): Dictionary => ({
  name: M.name,
  '~advice': M['~advice'],
  is: M.is?.bind(M),
  tailRec: M.tailRec?.bind(M),
  defer: M.defer?.bind(M),
  ensure: M.ensure?.bind(M),
  pure: (value) => M.pure(value),
  bind(step, next: (answer: never) => unknown) {
    let recall: Recall | undefined;
    return M.bind(step, (answer) => {
      recall ??= record(step, answer);
      // The driver passes an answer on unread, and `BranchingBlock` opens it.
      return next((recall ? new Recorded(answer, recall) : answer) as never);
    });
  },
});

/** `driveBinds`, with that recording. */
export const driveBranches = (M: Dictionary, body: Body, Started = BranchingBlock): Body =>
  driveBinds(recording(M), body, Started);
