// `task.run`: starts the first fiber, passes the caller's abort on to it, and settles the promise.
//
// When a task throws, the stack trace should also show the async functions that await the run:
//
//   async function checkout() {
//     await Task.sleep(1).map(() => { throw new Error('boom'); }).run();
//   }
//
// The error is made in the callback of the sleep's promise, which V8 cannot connect to `checkout`. So
// `rejectWithCallers` adds the line `at async checkout`.
import { mistake } from '../../core/errors.js';
import { fieldOf, phrase } from '../../core/inspect.js';
import { isTraceable, traceOutOfRun } from '../../core/stack-traces/error-trace.js';
import { current } from '../../core/stack-traces/runs.js';
import { withTraceOf } from '../../core/step.js';
import type { Ending, Throw } from '../../machine/instruction.js';
import type { Family } from '../../machine/program.js';
import { err, ok } from '../result/value.js';
import { Fiber, isStackDeep } from './fiber.js';
import type { Owner, Work } from './fiber.js';
import { abortError } from './signal.js';

// Some test environments and polyfills have signals without `reason` or `throwIfAborted`.
const isSignal = (value: unknown): value is AbortSignal =>
  typeof fieldOf(value, 'addEventListener') === 'function';

const reasonOf = ({ reason }: AbortSignal): unknown =>
  reason === undefined ? abortError() : reason;

function signalOf(options: unknown): AbortSignal | undefined {
  const signal = fieldOf(options, 'signal') ?? undefined;
  if (!isSignal(options) && (signal === undefined || isSignal(signal))) return signal;
  throw mistake(
    `task.run takes its AbortSignal as { signal }, but got ${phrase(signal ?? options)}. Write task.run({ signal: controller.signal }).`,
  );
}

/** Owns the first fiber of a run, and settles the run's promise. */
class RunOwner implements Owner {
  readonly abortable: boolean;
  /** What `task.run` returned. A block that awaits this very promise may go on adding to a stack trace. */
  promise: unknown = undefined;
  private readonly parentRun = current.run;
  private readonly fiber: Fiber;
  private readonly onAbort: (() => void) | undefined;

  constructor(
    readonly family: Family<Fiber>,
    private readonly signal: AbortSignal | undefined,
    private readonly resolve: (result: unknown) => void,
    private readonly reject: (exception: unknown) => void,
  ) {
    this.abortable = signal !== undefined;
    this.fiber = new Fiber(this);
    this.onAbort = signal && ((): void => this.fiber.abort(reasonOf(signal)));
  }

  start(work: Work): void {
    const { signal, onAbort } = this;
    if (signal?.aborted) return this.reject(reasonOf(signal));
    if (onAbort) signal?.addEventListener('abort', onAbort);
    this.fiber.resume(work);
  }

  ended(fiber: Fiber, ending: Ending): void {
    const { signal, onAbort } = this;
    if (onAbort) signal?.removeEventListener('abort', onAbort);
    const last = (ending.kind === 'stop' && ending.thrown) || ending;
    if (last.kind === 'throw') this.rejectWithCallers(last);
    else if (fiber.aborted || last.kind === 'stop') this.reject(fiber.reason);
    // An earlier listener may have called `stopImmediatePropagation`, so that `onAbort` never ran.
    else if (signal?.aborted) this.reject(reasonOf(signal));
    else
      this.resolve(last.kind === 'succeed' ? ok(last.value) : withTraceOf(last, err(last.error)));
  }

  /** Rejects the run's promise, by resolving it with the promise of `throwToCallers`. */
  private rejectWithCallers({ exception }: Throw): void {
    if (!isTraceable(exception)) return this.reject(exception);
    // A stack overflow in `start` may have rejected the run already. `resolve` then ignores this
    // thenable, whereas a promise that was made here would be left with an unhandled rejection.
    this.resolve({ then: (adopt: RunOwner['resolve']) => adopt(this.throwToCallers(exception)) });
  }

  /**
   * Adds the callers to the stack trace, and throws. V8 finds them by following the `then` callbacks
   * from the promise of the running async function. That leads to the run's promise only once `adopt`
   * has subscribed to ours, which it does in a microtask of its own.
   */
  private async throwToCallers(exception: Error): Promise<never> {
    // This is queued before `adopt` is even called, so it resumes before the microtask of `adopt`.
    await undefined;
    // This is queued behind that microtask. With only one `await`, V8 finds no callers.
    await undefined;
    traceOutOfRun(
      exception,
      { id: this.fiber.id, parent: this.parentRun, promise: this.promise },
      true,
    );
    throw exception;
  }
}

/** `task.run(options)`. */
export function runTask(family: Family<Fiber>, work: Work, options: unknown): Promise<unknown> {
  let run: RunOwner | undefined;
  const promise = new Promise((resolve, reject) => {
    run = new RunOwner(
      family,
      options === undefined ? undefined : signalOf(options),
      resolve,
      reject,
    );
    if (isStackDeep()) void Promise.resolve().then(() => run?.start(work));
    else run.start(work);
  });
  if (run) run.promise = promise;
  return promise;
}
