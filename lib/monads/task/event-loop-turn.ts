// Steps over promises that have already resolved never leave the microtask queue, so no timer or event
// can come between them. A task lets those in by resting for one turn of the event loop. It rests when a
// timeout around it is overdue, and every few thousand rounds of `each` and `retry`, which may be endless.
import { Timer } from './timer.js';

/** How many rounds `each` and `retry` make without a rest. */
export const ROUNDS_PER_EVENT_LOOP_TURN = 4096;

/** Read now, since a test may later put one in its place that never fires by itself. */
const loadedSetTimeout = /* @__PURE__ */ (() => globalThis.setTimeout)();

/** Calls `wake` in a later turn of the event loop, without fake timers, which leave messages alone. */
function afterMessage(wake: () => void): void {
  if (typeof MessageChannel !== 'function') return void loadedSetTimeout(wake);
  // Node empties one port before it looks at timers, so each rest has a channel of its own.
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    wake();
  });
  port1.start();
  port2.postMessage(undefined);
}

/** Waits for a message or for a timer, whichever is first. The timer keeps a fake clock from running ahead. */
export class EventLoopTurn {
  readonly over: Promise<void>;
  private timer: Timer | undefined;

  /** A fake clock advances by `ms` at most. */
  constructor(ms = 0) {
    const woken = new Promise<void>((resolve) => {
      this.timer = new Timer(ms, resolve);
      afterMessage(resolve);
    });
    this.over = woken.then(() => this.cancel());
  }

  cancel(): void {
    this.timer?.cancel();
  }
}

/** So few waits cannot starve a timer, and are not made to depend on the clock. */
const WAITS_BEFORE_READING_CLOCK = 8;

/** The time at which a timeout is due. It only asks for rests: the timeout's timer ends the task. */
export class Deadline {
  private waits = 0;

  private constructor(private readonly due: number) {}

  /** The deadline in `ms` milliseconds, or `outer` if that comes first. */
  static in(ms: number, outer?: Deadline): Deadline | undefined {
    if (ms === Infinity) return outer;
    const due = performance.now() + ms;
    return outer && outer.due <= due ? outer : new Deadline(due);
  }

  /** Asked at each wait. */
  isOverdue(): boolean {
    return ++this.waits > WAITS_BEFORE_READING_CLOCK && performance.now() > this.due;
  }
}
