// Records the steps that a failure leaves. Traces are kept in a WeakMap, so failures stay as they are.
//
// A driver closes a failed block with `return(token)`. `yield*` passes the token to the `return` method of
// the waiting step, which is `stepReturn`. The block is on the call stack then, so its frame can be captured.
//
// One failure may leave many blocks that did not call each other:
//
//   const denied = err('denied');
//   const read = doFn(Result, function* read() { yield* denied; });
//   const write = doFn(Result, function* write() { yield* denied; });
//   read();
//   traceOf(write());
//
// This must name `write` alone. A caller starts before the blocks that it calls, so `withStep` appends a
// block's step only if that block started before the last one in the trace. Otherwise it begins a new path.
import { isObject, monadOf } from '../core/inspect.js';
import { running } from '../core/protocol.js';
import type { Tracer } from '../core/protocol.js';
import { nextStartTime } from '../core/stack-traces/runs.js';
import type { StartTime } from '../core/stack-traces/runs.js';
import { captureFrames, generatorFrames, joinFrames } from '../core/stack-traces/frames.js';
import { NO_VALUE } from '../machine/no-value.js';

interface FailureTrace {
  /** The frames of the steps, innermost first, with a line break before each. */
  readonly steps: string;
  /** The start of the last block that `withStep` added. `withEagerStep` leaves it as it is. */
  readonly lastStart: StartTime;
  /**
   * The steps that every new path begins with. They are empty for a constant, which is a failure older
   * than the first block that it left. A failure made inside that block keeps its whole first path, which
   * shows where it came from. Until a second path begins, that is `steps`, and this is `undefined`.
   */
  readonly origin: string | undefined;
  /** Set if a block of `promised` added the last step, so that the step can be removed again. */
  readonly eager?: { readonly blockStart: StartTime; readonly before: FailureTrace };
}

const failureTraces = new WeakMap<object, FailureTrace>();
const creationTimes = new WeakMap<object, number>();

/** For each token, the function that records the frames of the step that receives it. */
const recorders = new WeakMap<object, (frames: string[]) => void>();

/** The trace of `failure` once it has left `step`, in a block that started at `blockStart`. */
function withStep(
  failure: object,
  step: string,
  blockStart: StartTime,
  isEager: boolean,
): FailureTrace {
  const trace = failureTraces.get(failure);
  if (!trace) {
    const isMadeInBlock = (creationTimes.get(failure) ?? 0) > blockStart;
    return { steps: step, lastStart: blockStart, origin: isMadeInBlock ? undefined : '' };
  }
  const isCaller = blockStart < trace.lastStart;
  if (!isCaller) {
    const origin = trace.origin ?? trace.steps;
    return { steps: origin + step, lastStart: blockStart, origin };
  }
  if (isEager) return withEagerStep(trace, step, blockStart);
  return { ...trace, steps: trace.steps + step, lastStart: blockStart };
}

/**
 * Blocks of `promised` overlap in time. In `Promise.all([page(), page()])`, both calls may start before
 * the last block in the trace, though neither called the other. So this first removes the steps of eager
 * blocks that started no later than this one, and then cuts the path where it has `step` already.
 */
function withEagerStep(trace: FailureTrace, step: string, blockStart: StartTime): FailureTrace {
  let before = trace;
  while (before.eager && before.eager.blockStart <= blockStart) before = before.eager.before;
  const repeatIndex = `${before.steps}\n`.indexOf(`${step}\n`);
  const steps = (repeatIndex < 0 ? before.steps : before.steps.slice(0, repeatIndex)) + step;
  return { ...before, steps, eager: { blockStart, before } };
}

const tracer: Tracer = {
  now: nextStartTime,
  made: (failure) => void creationTimes.set(failure, nextStartTime()),

  carry(from, to) {
    const trace = failureTraces.get(from);
    // A new Result, such as that of `mapErr`, keeps its path as its origin even if `from` is a constant.
    if (trace)
      failureTraces.set(to, creationTimes.has(to) ? { ...trace, origin: undefined } : trace);
  },

  token(failure, blockStart, isEager = false) {
    // A token must throw when it is used, as `NO_VALUE` does, but needs an identity of its own.
    const token = new Proxy(NO_VALUE, {});
    // Every failure of Option is the one object `none`, so a trace of it would say nothing.
    if (!isObject(failure) || monadOf(failure) === 'Option') return token;
    recorders.set(token, (frames) =>
      failureTraces.set(failure, withStep(failure, joinFrames(frames), blockStart, isEager)),
    );
    return token;
  },

  stepReturn(value) {
    if (isObject(value)) recorders.get(value)?.(generatorFrames(captureFrames(tracer.stepReturn)));
    return { done: true, value };
  },

  traceOf: (failure) => failureTraces.get(failure)?.steps.slice(1) || undefined,
};

/** How many calls of `traceFailures` have not been turned off yet. */
let activeCalls = 0;

/** From now on, failures remember the steps that they leave. It returns a function that turns this off. */
export function traceFailures(): () => void {
  activeCalls += 1;
  running.tracer ??= tracer;
  let isOn = true;
  return () => {
    if (isOn && --activeCalls === 0 && running.tracer === tracer) running.tracer = undefined;
    isOn = false;
  };
}

/** The steps that a failure left while tracing was on, innermost first, as the frames of a stack. */
export const traceOf = (failure: unknown): string | undefined =>
  isObject(failure) ? (running.tracer ?? tracer).traceOf(failure) : undefined;
