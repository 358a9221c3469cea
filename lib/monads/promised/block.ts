// A promised block is an async function that takes the generator's steps in a loop.
import { Block, sharedMethods } from '../../core/block.js';
import type { Body, Method, Methods, Yielded } from '../../core/block.js';
import { Closing } from '../../core/closing.js';
import { fieldOf } from '../../core/inspect.js';
import type { Dictionary } from '../../core/monad.js';
import { withOnce } from '../../core/once.js';
import { PromiseStep } from '../../core/promise-step.js';
import { NO_RESOLVER, SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { throwAtStep, traceOutOfRun } from '../../core/stack-traces/error-trace.js';
import { current, nextStartTime } from '../../core/stack-traces/runs.js';
import type { TracedRun } from '../../core/stack-traces/runs.js';
import { toStep } from '../../core/step.js';
import { NO_VALUE, ResumedCaller } from '../../machine/no-value.js';
import { isThenable } from './base.js';
import type { BaseMonad } from './base.js';

/** The `$` of `promised`. */
export const toPromisedStep = /* @__PURE__ */ withOnce((m) =>
  isThenable(m) ? new PromiseStep(m) : toStep(m),
);

/** One call of a block, which is a run for the purposes of `error-trace.ts`. */
export class PromisedRun implements TracedRun {
  readonly id = nextStartTime();
  readonly parent = current.run;
  promise: unknown = undefined;
  /** The promise of the latest step. */
  awaited: unknown = undefined;

  /** Resumes the block, with `current.run` set to this run meanwhile. */
  resume(block: Block, method: Method, input: unknown, resolver: StepResolver): Yielded {
    const outer = current.run;
    current.run = this.id;
    try {
      return method === 'throw'
        ? this.throwIn(block, input, resolver)
        : block.resume(method, input, resolver);
    } finally {
      current.run = outer;
    }
  }

  private throwIn(block: Block, exception: unknown, resolver: StepResolver): Yielded {
    const deliver = (): Yielded => block.resume('throw', exception, resolver);
    return throwAtStep(exception, this.id, deliver, this.awaited);
  }
}

/** Runs a block of `M`, which is a dictionary of `promised` or a copy of one, to a value of the base. */
export async function runBlock(
  run: PromisedRun,
  M: Dictionary,
  base: BaseMonad,
  body: Body,
  self: unknown,
  args: unknown[],
  originalPure: unknown,
): Promise<unknown> {
  const iterator = body.apply(self, args);
  const shared = sharedMethods(body);
  const isAsync = !shared && fieldOf(iterator, Symbol.asyncIterator) !== undefined;
  // An async iterator has the same methods, and the loop awaits what they return.
  const block = new Block(body, iterator, isAsync ? (iterator as Methods) : shared);
  const hasReplacedBind = M.bind !== M['~linear'];
  const resolver = hasReplacedBind ? NO_RESOLVER : base;

  let closing: Closing | undefined;
  let method: Method = 'next';
  let input, answer;
  for (;;) {
    let step;
    try {
      const yielded = run.resume(block, method, input, resolver);
      const { done, value } = isAsync ? await yielded : yielded;
      if (done) {
        answer = value;
        break;
      }
      run.awaited = step = value instanceof PromiseStep ? value.step : value;
    } catch (exception) {
      // A helper's caller went on after the block was closed, as `no-value.ts` explains. The failure stands.
      if (exception instanceof ResumedCaller && closing) break;
      traceOutOfRun(exception, run, true);
      throw exception;
    }
    try {
      // An async generator cannot be replayed, so a replaced `bind` gets the step but not the rest.
      if (hasReplacedBind && base.takes(step)) step = M.bind(step, (value) => M.pure(value));
      if (isThenable(step)) step = await step;
    } catch (exception) {
      method = 'throw';
      input = exception;
      continue;
    }
    method = 'next';
    input = base.unwrap(step);
    if (input !== SUSPEND) continue;
    closing ??= new Closing(base, body);
    closing.stopAt(step, base.takes(step));
    method = 'return';
    input = closing.traceToken(run.id, true) ?? NO_VALUE;
  }
  if (closing) return closing.end();
  // Returning the promise of `promised`'s own `pure` would cost three more microtasks, so use the base's.
  return M.pure === originalPure ? base.M.pure(answer) : M.pure(answer);
}
