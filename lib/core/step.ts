import { monadOf, probe } from './errors.js';

/**
 * Says which driver is resuming a generator right now. A step that finds its own driver here may
 * give its value without suspending. Every driver sets the mark and restores it, and all copies of
 * the package share it, so no other dictionary ever misses a step.
 */
export const running: { driver: unknown } = /* @__PURE__ */ shared({ driver: '' });

function shared<T>(fresh: T): T {
  const key = Symbol.for('do-gen');
  // Does nothing if another copy came first, or if the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: fresh });
  // Only this function writes the key.
  return (probe(globalThis)[key] as T | undefined) ?? fresh;
}

/**
 * The iterator of a step: yields `value` to the driver, then returns the driver's answer.
 * It is its own iterator result, which saves two objects a step.
 */
export class Suspension {
  done = false;
  private yielded = false;

  constructor(public value: unknown) {}

  next(answer?: unknown): this {
    this.done = this.yielded;
    if (this.done) this.value = answer;
    this.yielded = true;
    return this;
  }

  throw(exception: unknown): never {
    throw exception;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** The iterator of a step whose answer is already known: returns it without suspending. */
export class Answer {
  readonly done = true;

  constructor(readonly value: unknown) {}

  next(): this {
    return this;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** The `$` of every dictionary. The package's own values are steps as they are. */
export const toStep = (m: unknown): unknown => (monadOf(m) ? m : new Suspension(m));
