// Steps over promises that have already resolved never leave the microtask queue, so no timer or event
// can come between them. The timer of this timeout would never fire:
//
//   const spin = do_(Task, function* () { for (;;) yield* Task.promise(async () => 1); });
//   Task.timeout(spin, 10, () => 'late');
//
// So a task waits for a turn of the event loop when a timeout around it is overdue. `each` and `retry` may
// be endless too, and do so every few thousand rounds, so that the event behind an abort can be handled.
import { Timer } from './timer.js';

/** How many items `each` takes, or tries `retry` makes, between two turns of the event loop. */
export const ROUNDS_PER_EVENT_LOOP_TURN = 4096;

/**
 * Read as the module loads, since a test may later install a fake `setTimeout` that never fires by
 * itself.
 */
const loadedSetTimeout = /* @__PURE__ */ (() => globalThis.setTimeout)();

/**
 * Calls `wake` in a later turn of the event loop. It uses a message, which fake timers do not hold
 * back.
 */
function afterMessage(wake: () => void): void {
  if (typeof MessageChannel !== 'function') return void loadedSetTimeout(wake);
  // Node delivers all the messages of one port before it runs timers, so each call needs a new channel.
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    wake();
  });
  port1.start();
  port2.postMessage(undefined);
}

/**
 * Waits for a message or for a timer, whichever is first. Under fake timers only the message comes by
 * itself. The timer is for a test that runs all timers, which would otherwise find none and return, or
 * skip to a later one.
 */
export class EventLoopTurn {
  readonly over: Promise<void>;
  private timer: Timer | undefined;

  /** `ms` is the delay of the timer, and so the most that a fake clock advances meanwhile. */
  constructor(ms = 0) {
    const woken = new Promise<void>((resolve) => {
      this.timer = new Timer(ms, resolve);
      afterMessage(resolve);
    });
    this.over = woken.then(() => this.cancel());
  }

  /** Clears the timer. The message still resolves `over`. */
  cancel(): void {
    this.timer?.cancel();
  }
}

/** So few waits cannot hold a timer up for long, so a short task runs the same whatever the clock says. */
const WAITS_BEFORE_READING_CLOCK = 8;

/**
 * The time at which a timeout is due. It only makes tasks wait for an `EventLoopTurn`, and the
 * timeout's own timer cancels them. Other copies of the package read `due` and call `isOverdue`.
 */
export class Deadline {
  private waits = 0;

  private constructor(private readonly due: number) {}

  /** The deadline in `ms` milliseconds, or `outer` if that comes first. */
  static in(ms: number, outer?: Deadline): Deadline | undefined {
    if (ms === Infinity) return outer;
    const due = performance.now() + ms;
    return outer && outer.due <= due ? outer : new Deadline(due);
  }

  /** Counts a wait, and says whether it should include an `EventLoopTurn`. */
  isOverdue(): boolean {
    return ++this.waits > WAITS_BEFORE_READING_CLOCK && performance.now() > this.due;
  }
}
