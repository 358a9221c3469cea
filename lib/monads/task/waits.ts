// The operations that wait, which is where an abort lands.
import { enter, raise, STOP, succeed } from '../../machine/instruction.js';
import type { Fiber, Work } from './fiber.js';
import { takesSignal } from './signal.js';
import type { Operation } from './signal.js';

/** Waits for an operation, but not beyond an abort, since it may ignore its signal. */
export class Await {
  readonly kind = 'enter';

  constructor(
    readonly operation: Operation,
    /** Says what a rejection or a throw becomes. */
    readonly onRejection: (exception: unknown) => Work,
  ) {}

  start(fiber: Fiber): Work {
    if (fiber.interrupted) return STOP;
    const { operation, onRejection } = this;
    let pending;
    try {
      // An operation that takes no signal cannot tell that it gets none.
      const signal = takesSignal(operation) ? fiber.signal() : (undefined as never);
      pending = Promise.resolve(operation(signal));
    } catch (exception) {
      pending = Promise.reject(exception);
    }
    // Run by the machine, since `onRejection` may throw.
    return fiber.wait(pending, succeed, (exception) => enter(() => onRejection(exception)));
  }
}

/** Waits for a timer, which an abort clears. */
export class Sleep {
  readonly kind = 'enter';

  constructor(readonly ms: number) {}

  start(fiber: Fiber): Work {
    if (fiber.interrupted) return STOP;
    let timer: ReturnType<typeof setTimeout>;
    const elapsed = new Promise<void>((resolve) => {
      timer = setTimeout(resolve, this.ms);
    });
    return fiber.wait(elapsed, succeed, raise, () => clearTimeout(timer));
  }
}

/** A wait that takes no time. */
export const CHECKPOINT: Work = {
  kind: 'enter',
  start: (fiber) => (fiber.interrupted ? STOP : succeed(undefined)),
};
