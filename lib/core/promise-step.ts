// `promised` makes this step. It is in `core` because a block of any monad may get one by mistake.
import { StepIterator } from './step.js';

/**
 * Wraps a promise that `$` yields to the driver, so that an async generator does not await it itself.
 *
 *     function* helper() { try { yield* $(Promise.reject(boom)); } finally { unlock(); } }
 *     do_(promised(Result), async function* () { yield* helper(); });
 *
 * With a bare promise, the engine would throw `boom` in the block and skip `helper`, so `unlock` would not run.
 */
export class PromiseStep {
  constructor(readonly step: PromiseLike<unknown>) {}

  [Symbol.iterator](): Iterator<unknown> {
    return new StepIterator(this);
  }
}
