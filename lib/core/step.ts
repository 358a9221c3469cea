import { monadOf } from './errors.js';

/**
 * Says which driver is resuming a generator right now. A step that finds its own driver here may
 * give its value without suspending. Every driver sets the mark and restores it, and all copies of
 * the package share it, so no other dictionary ever misses a step.
 */
export const running: { driver: unknown } = /* @__PURE__ */ (() =>
  // Only this line writes the key.
  ((globalThis as Record<symbol, typeof running>)[Symbol.for('do-gen')] ??= { driver: '' }))();

/**
 * The iterator of a step: yields `value` to the driver, then returns the driver's answer.
 * It is its own iterator result, which saves two objects a step.
 */
export class Suspension {
  done = false;
  private started = false;

  constructor(public value: unknown) {}

  next(answer?: unknown): this {
    this.done = this.started;
    if (this.done) this.value = answer;
    this.started = true;
    return this;
  }

  throw(exception: unknown): never {
    throw exception;
  }

  /** Makes what `$` returns a step that can be taken again, and that a search can answer at once. */
  [Symbol.iterator](): unknown {
    // The mark is a string or an object, and only a search has `answer`.
    return (running.driver as Partial<Oracle>).answer?.(this.value) ?? new Suspension(this.value);
  }
}

/** A driver that can tell what a step gives while the block keeps running. */
export interface Oracle {
  answer(step: unknown): Answer | undefined;
}

/** The iterator of a step whose answer is already known: returns it without suspending. */
export class Answer {
  readonly done = true;

  constructor(readonly value: unknown) {}

  next(): this {
    return this;
  }
}

/** The `$` of every dictionary. The package's own values are steps as they are. */
export const toStep = (m: unknown): unknown => (monadOf(m) ? m : new Suspension(m));
