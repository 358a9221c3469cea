// Steps over promises that have already resolved never leave the microtask queue, so no timer can fire
// between them. Under a timeout they read the clock instead.
import { hasRealTimers } from './timer.js';

/** So few waits cannot starve a timer, and are not made to depend on the clock. */
const FREE_WAITS = 8;

/** The time at which a timeout is due. */
export class Deadline {
  private waits = 0;

  private constructor(
    private readonly due: number,
    private readonly expire: () => void,
  ) {}

  /** The deadline in `ms` milliseconds, or `outer` if that comes first. */
  static in(ms: number, expire: () => void, outer?: Deadline): Deadline | undefined {
    if (!hasRealTimers() || ms === Infinity) return outer;
    const due = performance.now() + ms;
    return outer && outer.due <= due ? outer : new Deadline(due, expire);
  }

  /** Called at a wait. Does what the timer would have done, if it is overdue. */
  check(): void {
    if (++this.waits > FREE_WAITS && performance.now() > this.due) this.expire();
  }
}
