// The iterators behind `yield* step`. In principle each yields its step to the driver, and returns the value
// that the driver resumes the block with. Suspending is slow, so each first asks the `StepResolver` in
// `running.driver`, and yields only if that gives `SUSPEND`. The resolver must be the innermost block's:
//
//   const Logged = { ...Result, bind: (m, f) => (log.push(m), Result.bind(m, f)) };
//   do_(Result, function* () {
//     yield* do_(Logged, function* () { yield* ok(1); });
//   });
//
// If Result's resolver answered `ok(1)`, `log` would stay empty. So `Block.resume` sets `running.driver`.
//
// Code other than `yield*` iterates over steps too, as test matchers and renderers do:
//
//   const leaves = (tree) => (tree[Symbol.iterator] ? [...tree].flatMap(leaves) : [tree]);
//   leaves([ok(1)]);
//
// This would never end if `ok(1)` yielded itself. `yield*` always passes an argument to `next`, and loops
// and spreads pass none. So a `next` without an argument yields a plain copy of the step's fields.
import { monadOf } from './inspect.js';
import { running as imported, SUSPEND as IMPORTED_SUSPEND } from './protocol.js';
import type { Tracer } from './protocol.js';

// These copies are for speed. V8 inlines a module's own constant, but loads an import on each use.
const running = imported;
const SUSPEND = IMPORTED_SUSPEND;

/**
 * The iterator of one step, whose `value` is first the step and then the step's answer. `next` returns
 * the iterator itself as its `{ done, value }`, which saves two objects for each step.
 */
export class StepIterator {
  done = false;
  private started = false;

  /**
   * Set only while failures are traced. If the iterator has a `return`, an async generator that is compiled
   * to ES2017 may go on after a failed step, as docs/limits.md says.
   */
  declare readonly return?: Tracer['stepReturn'];

  constructor(public value: unknown) {
    if (running.tracer) this.return = running.tracer.stepReturn;
  }

  next(answer?: unknown): this {
    if (!this.started) {
      this.started = true;
      // The caller is not `yield*`. See the top of this file.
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

  /** A driver receives the iterator itself from `yield $(m)`, and `wrongStep` then shows this name. */
  get [Symbol.toStringTag](): string {
    return '$(…) after a bare yield';
  }

  /** Rethrows into the block. First `throwAtStep` gets its chance to capture the block's frame. */
  throw(exception: unknown): never {
    running.onThrow?.(this.throw);
    throw exception;
  }

  /** Gives a new iterator, so that one result of `$(m)` can follow `yield*` more than once. */
  [Symbol.iterator](): StepIterator {
    return new StepIterator(this.value);
  }
}

/** The iterator of a success that need not ask the resolver. Having one field makes a block a quarter faster. */
class SuccessIterator {
  constructor(public value: unknown) {}

  get done(): true {
    return true;
  }

  next(): IteratorResult<unknown> {
    if (arguments.length > 0 || this.value === SUSPEND) return this;
    // The caller is not `yield*`, so yield the fields once. `SUSPEND` marks that, and saves a second field.
    const fields = { value: this.value };
    this.value = SUSPEND;
    return { value: fields };
  }
}

/** The iterator of an Option or a Result. A success skips the resolver in a block of its own `monad`. */
export const iteratorOf = (
  m: { readonly value: unknown },
  succeeded: boolean,
  monad: string,
): Iterator<unknown> =>
  succeeded && running.driver.owns === monad ? new SuccessIterator(m.value) : new StepIterator(m);

/** The `$` of a dictionary without `~binder`. The package's own values are iterable, and need no wrapper. */
export const toStep = (m: unknown): unknown => (monadOf(m) ? m : new StepIterator(m));

/** Returns the failure `to`. While failures are traced, it gets the trace of `from`, which it replaces. */
export function withTraceOf<T extends object>(from: object, to: T): T {
  running.tracer?.carry(from, to);
  return to;
}
