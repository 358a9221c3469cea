// Adds to an exception's `stack` the step at which each block was waiting. The engine cannot, since a
// suspended generator is not on the call stack:
//
//   const load = doFn(Task, function* load() { yield* Task.promise(query); });
//   const page = doFn(Task, function* page() { yield* load(); });
//   await page().run();
//
// If `query` rejects from a timer, the error's own frames name neither `load` nor `page`. We add both.
// Only `removeNestedCallers` removes any of its own frames, and every added frame must be true. That takes
// care, because one Error can reach callers that have nothing to do with each other:
//
//   const cached = query();
//   const user = doFn(Task, function* user() { yield* Task.promise(() => cached); });
//   const cart = doFn(Task, function* cart() { yield* Task.promise(() => cached); });
//   await Promise.all([user().run(), cart().run()]);
//
// A stack with both `user` and `cart` would say that one called the other. `relationTo` detects this,
// and we then remove our frames and add no more.
import { running } from '../protocol.js';
import {
  captureFrames,
  functionAndLine,
  generatorFrames,
  indexOfCommonCallers,
  isOfAnotherFormat,
  joinFrames,
  splitStack,
} from './frames.js';
import { current } from './runs.js';
import type { RunId, StartTime, TracedRun } from './runs.js';

/** How many steps a stack trace gains at most. */
const MOST_TRACED_STEPS = 20;

/** How far one Error has travelled, and what we have added to its `stack`. */
interface ErrorTrace {
  /** The run that the error is in or, if `exitedRun` is set, the parent of that run. */
  owner: RunId;
  /** The run that the error has left, until a block of another run receives it. */
  exitedRun: TracedRun | undefined;
  /** The start of the last block or run that the error passed through. */
  lastStart: StartTime;
  /** Whether the error has reached unrelated blocks, after which nothing is added. */
  isShared: boolean;
  /** The index in the error's frames just after the last step that we added. */
  nextIndex: number;
  stepCount: number;
  hasAsyncCallers: boolean;
  readonly originalStack: string;
  /** `originalStack` with our frames. If `error.stack` differs, other code has edited it. */
  uneditedStack: string;
}

const errorTraces = /* @__PURE__ */ new WeakMap<object, ErrorTrace>();

/** Whether a thrown value has a stack that may be changed. An `Error` may be of another realm. */
export const isTraceable = (exception: unknown): exception is Error =>
  (exception instanceof Error || Object.prototype.toString.call(exception) === '[object Error]') &&
  Error.stackTraceLimit > 0 &&
  !Object.isFrozen(exception);

/** Tracing may throw, at a getter or a full call stack. That must never replace the user's exception. */
function ignoringErrors(action: () => void): void {
  try {
    action();
  } catch {
    // The stack trace stays as it is.
  }
}

/** Finds or starts the error's trace. An error whose stack we cannot read has none. */
function errorTraceOf(error: Error, owner: RunId): ErrorTrace | undefined {
  const known = errorTraces.get(error);
  if (known) return known;
  const { stack } = error;
  if (typeof stack !== 'string' || isOfAnotherFormat(stack)) return undefined;
  const trace: ErrorTrace = {
    owner,
    exitedRun: undefined,
    // The first block that receives the error then counts as a caller.
    lastStart: Infinity,
    isShared: false,
    nextIndex: 0,
    stepCount: 0,
    hasAsyncCallers: false,
    originalStack: stack,
    uneditedStack: stack,
  };
  errorTraces.set(error, trace);
  return trace;
}

/** Rewrites `error.stack` with the frames that `insert` puts among the present ones. */
function insertFrames(error: Error, trace: ErrorTrace, insert: (frames: string[]) => void): void {
  const isEdited = error.stack !== trace.uneditedStack;
  const { heading, frames } = splitStack(String(error.stack), String(error.message));
  insert(frames);
  const stack = heading + joinFrames(frames);
  Reflect.set(error, 'stack', stack);
  // An edited stack must go on differing from `uneditedStack`, or `markShared` would erase the edit.
  if (!isEdited) trace.uneditedStack = stack;
}

/** Our frames would mislead one of two unrelated blocks, so restore the stack and stop adding to it. */
function markShared(error: Error, trace: ErrorTrace): void {
  if (error.stack === trace.uneditedStack) Reflect.set(error, 'stack', trace.originalStack);
  trace.isShared = true;
}

/** How a block of the current run, which is about to receive the error, relates to its path so far. */
function relationTo(
  { owner, exitedRun, lastStart }: ErrorTrace,
  blockStart: StartTime,
  awaited: unknown,
): 'caller' | 'unrelated' | 'unknown' {
  // The block waits for the very promise that the error rejected, no matter who started that run.
  if (awaited && awaited === exitedRun?.promise) return 'caller';
  // A caller starts first, so this block did not call the last one. The error was kept and thrown again.
  if (blockStart > lastStart) return 'unrelated';
  // Equal times mean the same block, which has caught this error before and has its frame already.
  if (owner === current.run) return blockStart < lastStart ? 'caller' : 'unknown';
  // If the error has not left the other run, two runs have it at once. If it has, it may have come here
  // through an async function, which we cannot see.
  return exitedRun ? 'unknown' : 'unrelated';
}

/** Adds the frames of the generators in `callStack`, which was captured in a step's `throw`. */
function addStep(error: Error, trace: ErrorTrace, callStack: string[], isPromised: boolean): void {
  insertFrames(error, trace, (frames) => {
    // A block of `promised` is on the call stack while it makes its step, so the error may show it already.
    const shown = isPromised ? splitStack(trace.originalStack).frames.map(functionAndLine) : [];
    const added = generatorFrames(callStack).filter(
      (frame) => !shown.includes(functionAndLine(frame)),
    );
    const index = indexOfCommonCallers(frames, trace.nextIndex, callStack);
    frames.splice(index, 0, ...added);
    trace.nextIndex = index + added.length;
    trace.stepCount += 1;
  });
}

/**
 * Calls `deliver`, which throws `exception` at the step where a block waits, and adds that step to the
 * stack trace before the block can catch it. A block of `promised` also passes the promise it `awaited`.
 */
export function throwAtStep<T>(
  exception: unknown,
  blockStart: StartTime,
  deliver: () => T,
  awaited?: unknown,
): T {
  if (!isTraceable(exception)) return deliver();
  const outer = running.onThrow;
  running.onThrow = undefined;
  ignoringErrors(() => {
    const trace = errorTraceOf(exception, current.run);
    if (!trace || trace.isShared) return;
    const relation = relationTo(trace, blockStart, awaited);
    if (relation === 'unrelated') markShared(exception, trace);
    if (relation !== 'caller') return;
    trace.owner = current.run;
    trace.exitedRun = undefined;
    trace.lastStart = blockStart;
    if (trace.stepCount >= MOST_TRACED_STEPS) return;
    // `yield*` calls the step's `throw` from inside the block, so the block is then on the call stack.
    running.onThrow = (stepThrow) => {
      running.onThrow = undefined;
      ignoringErrors(() => addStep(exception, trace, captureFrames(stepThrow), !!awaited));
    };
  });
  try {
    return deliver();
  } finally {
    running.onThrow = outer;
  }
}

/**
 * Makes a stack look as if `loop` itself had started the block that made `exception`. The block's callers
 * were on the call stack, from the frame that `nestingFrame` gives on. `throwAtStep` would show each a
 * second time, and they have pushed the callers of `loop` past `Error.stackTraceLimit`.
 */
export function removeNestedCallers(
  exception: unknown,
  nestingFrame: () => string | undefined,
  loop: (...args: never[]) => unknown,
): void {
  if (!isTraceable(exception)) return;
  ignoringErrors(() => {
    const trace = errorTraceOf(exception, current.run);
    if (!trace || trace.isShared || trace.stepCount >= MOST_TRACED_STEPS) return;
    const { frames } = splitStack(String(exception.stack), String(exception.message));
    const first = frames.indexOf(nestingFrame() ?? '', trace.nextIndex);
    if (first < 0) return;
    const callers = captureFrames(loop, Error.stackTraceLimit);
    // The frame is then of an outer run, whose nested block has called this `loop`.
    if (first >= indexOfCommonCallers(frames, trace.nextIndex, callers)) return;
    insertFrames(exception, trace, (all) => {
      const removed = all.splice(first);
      all.push(...callers.slice(0, removed.length));
    });
  });
}

/**
 * Notes that `exception` leaves `run`, so that blocks of the parent run may add their steps. With
 * `withCallers`, it also adds the async functions that await the function that calls this one.
 */
export function traceOutOfRun(exception: unknown, run: TracedRun, withCallers: boolean): void {
  if (!isTraceable(exception)) return;
  ignoringErrors(() => {
    const trace = errorTraceOf(exception, run.id);
    if (!trace || trace.isShared || trace.owner !== run.id) return;
    const runStart: StartTime = run.id;
    trace.owner = run.parent;
    trace.exitedRun = run;
    trace.lastStart = Math.min(trace.lastStart, runStart);
    if (!withCallers || (trace.hasAsyncCallers && trace.stepCount >= MOST_TRACED_STEPS)) return;
    const callers = captureFrames(traceOutOfRun).filter((frame) => /^\s+at async /.test(frame));
    if (callers.length === 0) return;
    trace.hasAsyncCallers = true;
    insertFrames(exception, trace, (frames) => {
      const shown = frames.map(functionAndLine);
      frames.push(...callers.filter((frame) => !shown.includes(functionAndLine(frame))));
    });
  });
}
