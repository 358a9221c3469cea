import { monadOf } from './inspect.js';
import { running as imported, SUSPEND as IMPORTED_SUSPEND } from './protocol.js';
import type { Tracer } from './protocol.js';

// V8 folds a private constant into the code, and loads an imported one on each use.
const running = imported;
const SUSPEND = IMPORTED_SUSPEND;

/**
 * What `yield*` runs: it yields the step to the driver and returns the driver's answer, unless the
 * resolver has the answer at once. It is its own iterator result, which saves two objects a step.
 */
export class StepIterator {
  done = false;
  private started = false;

  /** Absent unless tracing is on. The `yield*` that compilers write for ES2017 is right only without it. */
  declare readonly return?: Tracer['stepReturn'];

  constructor(public value: unknown) {
    if (running.tracer) this.return = running.tracer.stepReturn;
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
      const resolver = running.driver;
      answer = resolver.answerNow ? resolver.answerNow(this.value) : SUSPEND;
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
    running.onThrow?.(this.throw);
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
  succeeded && running.driver.owns === monad ? new Answer(m.value) : new StepIterator(m);

/** The `$` of every dictionary. The package's own values are steps as they are. */
export const toStep = (m: unknown): unknown => (monadOf(m) ? m : new StepIterator(m));

/** Gives `to`, which takes over the trace of the failure `from`. */
export function tracedAs<T extends object>(from: object, to: T): T {
  running.tracer?.carry(from, to);
  return to;
}
