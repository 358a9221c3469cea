// How `promised(M)` reads the values of `M`, which is called its base.
import { mayHoldSteps, wrongStep } from '../../core/errors.js';
import type { NamedMonad } from '../../core/errors.js';
import { isObject, monadOf } from '../../core/inspect.js';
import type { Dictionary } from '../../core/monad.js';
import { PromiseStep } from '../../core/promise-step.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';

/** Whether `await` would wait for `value`. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Reads the values of the base, each of which is a success or a failure. It is the blocks' resolver too. */
export class BaseMonad implements NamedMonad, StepResolver {
  readonly name: string;

  constructor(
    readonly M: Dictionary,
    /** What a success of the base holds, and `SUSPEND` for anything else. */
    readonly unwrap: (m: unknown) => unknown,
  ) {
    this.name = `promised(${M.name ?? 'M'})`;
  }

  /** Whether `value` is a step: a value of the base, or a promise, which may yet give one. */
  takes(value: unknown): boolean {
    return isThenable(value) || !!this.M.is?.(value);
  }

  /** What a settled step holds, or `SUSPEND` if it has failed. Throws if it is not of the base. */
  checkAndUnwrap(m: unknown, where: string): unknown {
    const value = this.unwrap(m);
    if (value === SUSPEND && !this.M.is?.(m)) throw wrongStep(this, m, where);
    return value;
  }

  answerNow(step: unknown): unknown {
    return step instanceof PromiseStep || isThenable(step) ? SUSPEND : this.unwrap(step);
  }

  '~advice'(got: unknown): string | undefined {
    if (monadOf(got) === 'Task') {
      const conversion = this.M.name === 'Result' ? '' : ', and convert the Result that it gives';
      return `A Task does nothing until it is run. Write task.run()${conversion}.`;
    }
    return (
      this.M['~advice']?.(got) ??
      (monadOf(got) || mayHoldSteps(got)
        ? undefined
        : 'To wait for a plain promise, write await in an async function*, or wrap its value with pure if it cannot be a failure.')
    );
  }
}

/** `unwrap` for a base whose `bind` has been replaced, and so must see every step. */
export const unwrapByBind =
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
