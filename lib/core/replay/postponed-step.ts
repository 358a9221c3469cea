// How `driveBinds` takes a `$.once` step. The block yields a `PostponedStep`, which holds the function. A
// replay gives the recorded answer without calling it, and `resumeOrReplay` calls it at a new step.
import { Block } from '../block.js';
import type { Method, Yielded } from '../block.js';
import type { StepResolver } from '../protocol.js';

/** A `$.once` step whose function has not been called. */
export class PostponedStep {
  constructor(readonly make: () => unknown) {}
}

/** The `makeOnce` of a driver that calls the function itself. */
export const postpone = (make: () => unknown): PostponedStep => new PostponedStep(make);

const POSTPONING: StepResolver = { makeOnce: postpone };

/** A block that yields a `PostponedStep` for each `$.once`. */
export class ReplayableBlock extends Block {
  override resume(method: Method, value?: unknown, resolver = POSTPONING): Yielded {
    return super.resume(method, value, resolver);
  }
}
