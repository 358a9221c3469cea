// The instructions that wait for a promise or a timer. An aborted task stops at these, and at groups.
import { fail, raise, STOP } from '../../machine/instruction.js';
import type { Fiber, Waiter, Work } from './fiber.js';
import { ignoresSignal } from './signal.js';
import type { Operation } from './signal.js';
import { Timer } from './timer.js';

/** Waits for an operation, but not beyond an abort, since it may ignore its signal. */
export class Await implements Waiter {
  readonly kind = 'enter';

  constructor(
    readonly operation: Operation,
    /** Makes a failure of a rejection or a throw. Without it, those stay exceptions. */
    readonly mapError?: (exception: unknown) => unknown,
  ) {}

  get throws(): boolean {
    return !this.mapError;
  }

  start(fiber: Fiber): Work {
    if (fiber.interrupted) return STOP;
    const { operation } = this;
    let pending;
    try {
      const result = ignoresSignal(operation) ? operation() : operation(fiber.signal());
      pending = result instanceof Promise ? result : Promise.resolve(result);
    } catch (exception) {
      pending = Promise.reject(exception);
    }
    return fiber.wait(pending, this);
  }

  rejected(exception: unknown): Work {
    const { mapError } = this;
    return mapError ? fail(mapError(exception)) : raise(exception);
  }
}

/** Waits for a timer, which an abort clears. */
export class Sleep {
  readonly kind = 'enter';

  constructor(readonly ms: number) {}

  start(fiber: Fiber): Work {
    if (fiber.interrupted) return STOP;
    let timer;
    const elapsed = new Promise<void>((resolve) => {
      timer = new Timer(this.ms, resolve);
    });
    return fiber.wait(elapsed, undefined, timer);
  }
}
