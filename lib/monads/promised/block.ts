// A promised block is an async function that takes the generator's steps in a loop.
import { Block, inBlock, sharedMethods } from '../../core/block.js';
import type { Body, Method, Methods, Yielded } from '../../core/block.js';
import { wrongStep } from '../../core/errors.js';
import { fieldOf } from '../../core/inspect.js';
import type { Dictionary } from '../../core/monad.js';
import { current, leave, now, throwAtStep } from '../../core/stack-traces/error-trace.js';
import type { Departure } from '../../core/stack-traces/error-trace.js';
import { NO_ORACLE, running, SUSPEND, toStep } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';
import { NO_VALUE, ResumedCaller } from '../../machine/no-value.js';
import { isThenable, Pending } from './base.js';
import type { Base } from './base.js';

/** The `$` of `promised`. */
export const toPromisedStep = (m: unknown): unknown => (isThenable(m) ? new Pending(m) : toStep(m));

/** One call of a block. */
export class Call implements Departure {
  readonly id = now();
  readonly parent = current.run;
  promise: unknown = undefined;
  /** The promise of the latest step. */
  awaited: unknown = undefined;

  /** Resumes the block as the current run. */
  resume(block: Block, method: Method, input: unknown, oracle: Oracle): Yielded {
    const outer = current.run;
    current.run = this.id;
    try {
      return method === 'throw'
        ? this.throwIn(block, input, oracle)
        : block.resume(method, input, oracle);
    } finally {
      current.run = outer;
    }
  }

  private throwIn(block: Block, exception: unknown, oracle: Oracle): Yielded {
    const deliver = (): Yielded => block.resume('throw', exception, oracle);
    return throwAtStep(exception, this.id, deliver, this.awaited);
  }
}

/** Runs a block of `M`, which is a dictionary of `promised` or a copy of one, to a value of the base. */
export async function runBlock(
  call: Call,
  M: Dictionary,
  base: Base,
  body: Body,
  self: unknown,
  args: unknown[],
  shippedPure: unknown,
): Promise<unknown> {
  const iterator = body.apply(self, args);
  const shared = sharedMethods(body);
  const isAsync = !shared && fieldOf(iterator, Symbol.asyncIterator) !== undefined;
  // An async iterator has the same methods, and the loop awaits what they return.
  const block = new Block(body, iterator, isAsync ? (iterator as Methods) : shared);
  const isCopy = M.bind !== M['~linear'];
  const oracle = isCopy ? NO_ORACLE : base;

  // A failure may be any value, even `undefined`.
  let failure = SUSPEND;
  let mistake: Error | undefined;
  let method: Method = 'next';
  let input, answer;
  for (;;) {
    let step;
    try {
      const yielded = call.resume(block, method, input, oracle);
      const { done, value } = isAsync ? await yielded : yielded;
      if (done) {
        answer = value;
        break;
      }
      call.awaited = step = value instanceof Pending ? value.step : value;
    } catch (exception) {
      if (exception instanceof ResumedCaller && (mistake || failure !== SUSPEND)) break;
      leave(exception, call, true);
      throw exception;
    }
    try {
      // An async generator cannot be replayed, so a replaced `bind` gets the step but not the rest.
      if (isCopy && base.takes(step)) step = M.bind(step, (value) => M.pure(value));
      if (isThenable(step)) step = await step;
    } catch (exception) {
      method = 'throw';
      input = exception;
      continue;
    }
    method = 'next';
    input = base.held(step);
    if (input !== SUSPEND) continue;
    if (base.takes(step)) failure = step;
    else mistake ??= wrongStep(base, step, inBlock(body));
    method = 'return';
    input = (mistake ? undefined : running.tracer?.token(failure, call.id, true)) ?? NO_VALUE;
  }
  if (mistake) throw mistake;
  if (failure !== SUSPEND) return failure;
  // Waiting for the promise of `pure` would cost three turns.
  return M.pure === shippedPure ? base.M.pure(answer) : M.pure(answer);
}
