import { monadOf } from './inspect.js';

/** A driver that can tell what some steps give while the block keeps running. */
export interface Oracle {
  /** Gives the step's value, or `SUSPEND`. */
  answerNow?(step: unknown): unknown;
  /** The monad whose successes need not even ask. */
  readonly owns?: unknown;
}

/** The oracle of a driver that must see every step. */
export const NO_ORACLE: Oracle = {};

/** What `do-gen/trace` does for the drivers while it is on. */
export interface Tracer {
  /** A time for a block that starts now. */
  now(): number;
  made(failure: object): void;
  /** Gives `to` the trace of the failure that it stands for. */
  carry(from: object, to: object): void;
  /** What to close a block with, so that its step is added to the failure's trace. */
  token(failure: unknown, since: number, isEager?: boolean): unknown;
  readonly stepReturn: (value: unknown) => IteratorResult<unknown>;
  traceOf(failure: object): string | undefined;
}

interface Running {
  driver: Oracle;
  tracer?: Tracer | undefined;
  /** Set while a driver throws an exception at a step, which calls it from the method `above`. */
  onThrow?: ((above: (exception: unknown) => never) => void) | undefined;
}

/**
 * Holds the oracle of the driver that is resuming a generator right now. A step that need not
 * suspend costs a fraction of one that does. Every driver sets this and restores it, and all copies
 * of the package share it, so no other dictionary ever misses a step.
 */
export const running: Running =
  // Only copies of this line write the key.
  ((globalThis as Record<symbol, typeof running>)[Symbol.for('do-gen')] ??= { driver: NO_ORACLE });

// V8 folds a private constant into the code, and loads an exported one on each use.
const shared = running;

/** What an oracle says of a step that the block has to suspend for: a value that all copies share. */
export const SUSPEND: unknown = running;

/**
 * What `yield*` runs: it yields the step to the driver and returns the driver's answer, unless the
 * oracle has the answer at once. It is its own iterator result, which saves two objects a step.
 */
export class StepIterator {
  done = false;
  private started = false;

  /** Absent unless tracing is on. The `yield*` that compilers write for ES2017 is right only without it. */
  declare readonly return?: Tracer['stepReturn'];

  constructor(public value: unknown) {
    if (shared.tracer) this.return = shared.tracer.stepReturn;
  }

  next(answer?: unknown): this {
    if (!this.started) {
      this.started = true;
      // `yield*` always passes an argument. Loops, spreads, matchers and renderers pass none, and
      // would compare or flatten for ever if a value gave them itself, so they get its fields.
      if (arguments.length === 0) {
        if (monadOf(this.value)) this.value = { ...Object(this.value) };
        return this;
      }
      const oracle = shared.driver;
      answer = oracle.answerNow ? oracle.answerNow(this.value) : SUSPEND;
      if (answer === SUSPEND) return this;
    }
    this.done = true;
    this.value = answer;
    return this;
  }

  /** What a message calls it. */
  get [Symbol.toStringTag](): string {
    return '$(…) after a bare yield';
  }

  throw(exception: unknown): never {
    shared.onThrow?.(this.throw);
    throw exception;
  }

  /** What `$` returns is never started itself, so that it can be taken again. */
  [Symbol.iterator](): StepIterator {
    return new StepIterator(this.value);
  }
}

/** The iterator of a step whose value is known. With its one field it makes a block a quarter faster. */
class Answer {
  constructor(public value: unknown) {}

  get done(): true {
    return true;
  }

  next(): IteratorResult<unknown> {
    if (arguments.length > 0 || this.value === SUSPEND) return this;
    // Not `yield*`: see `StepIterator`.
    const fields = { value: this.value };
    this.value = SUSPEND;
    return { value: fields };
  }
}

/** The iterator of an Option or a Result. */
export const iteratorOf = (
  m: { readonly value: unknown },
  succeeded: boolean,
  monad: string,
): Iterator<unknown> =>
  succeeded && shared.driver.owns === monad ? new Answer(m.value) : new StepIterator(m);

/** The `$` of every dictionary. The package's own values are steps as they are. */
export const toStep = (m: unknown): unknown => (monadOf(m) ? m : new StepIterator(m));

/** Gives `to`, which takes over the trace of the failure `from`. */
export function tracedAs<T extends object>(from: object, to: T): T {
  shared.tracer?.carry(from, to);
  return to;
}
