// The monad whose values are promised, as `promised` reads it.
import { wrongStep } from '../../core/errors.js';
import type { Named } from '../../core/errors.js';
import { isObject, monadOf } from '../../core/inspect.js';
import type { Dictionary } from '../../core/monad.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { StepIterator } from '../../core/step.js';

/** Whether `await` would wait for `value`. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/**
 * A promise on its way to the driver. An async generator would wait for a bare one itself, and if it
 * rejects, would leave a synchronous helper open without running its `catch` or `finally`.
 */
export class Pending {
  constructor(readonly step: PromiseLike<unknown>) {}

  [Symbol.iterator](): Iterator<unknown> {
    return new StepIterator(this);
  }
}

/** Opens the values of a dictionary that either goes on at once or has failed. */
export class Base implements Named, StepResolver {
  readonly name: string;

  constructor(
    readonly M: Dictionary,
    /** What a success of the base holds, and `SUSPEND` for anything else. */
    readonly held: (m: unknown) => unknown,
  ) {
    this.name = `promised(${M.name ?? 'M'})`;
  }

  /** Whether `value` is a step: a value of the base, or a promise, which may yet give one. */
  takes(value: unknown): boolean {
    return isThenable(value) || !!this.M.is?.(value);
  }

  /** What a settled step holds, or `SUSPEND` if it has failed. Throws if it is not of the base. */
  open(m: unknown, where: string): unknown {
    const value = this.held(m);
    if (value === SUSPEND && !this.M.is?.(m)) throw wrongStep(this, m, where);
    return value;
  }

  answerNow(step: unknown): unknown {
    return step instanceof Pending || isThenable(step) ? SUSPEND : this.held(step);
  }

  '~advice'(got: unknown): string | undefined {
    if (monadOf(got) === 'Task') {
      const conversion = this.M.name === 'Result' ? '' : ', and convert the Result that it gives';
      return `A Task does nothing until it is run. Write task.run()${conversion}.`;
    }
    return (
      this.M['~advice']?.(got) ??
      (monadOf(got)
        ? undefined
        : 'To wait for a plain promise, write await in an async function*, or wrap its value with pure.')
    );
  }
}

/** `held` for a copy of a dictionary, whose `bind` must see every step. */
export const heldByBind =
  (M: Dictionary) =>
  (m: unknown): unknown => {
    let held = SUSPEND;
    if (!M.is?.(m)) return held;
    M.bind(m, (value) => {
      held = value;
      return m;
    });
    return held;
  };
