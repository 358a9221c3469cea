import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';

/** `setTimeout` fires at once when given more than this. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** A number of milliseconds. One below 0, as a date in the past gives, is 0. */
export function durationOf(
  ms: unknown,
  where: string,
  usage: string,
  options?: { cause: unknown },
): number {
  if (typeof ms === 'number' && !Number.isNaN(ms)) return Math.max(0, ms);
  throw mistake(
    `${where} needs a number of milliseconds, but got ${phrase(ms)}. Write ${usage}.`,
    options,
  );
}

/** Calls `fire` after any duration, or never if that is `Infinity`. */
export class Timer {
  private handle: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(ms: number, fire: () => void) {
    if (ms < Infinity) this.set(ms, fire);
  }

  cancel(): void {
    if (this.handle !== undefined) clearTimeout(this.handle);
  }

  private set(ms: number, fire: () => void): void {
    const remaining = ms - LONGEST_TIMER;
    this.handle =
      remaining > 0
        ? setTimeout(() => this.set(remaining, fire), LONGEST_TIMER)
        : setTimeout(fire, ms);
  }
}
