// A generator goes on from a step only once, but a `bind` may call its callback many times:
//
//   const Arrays = { pure: (a) => [a], bind: (m, f) => m.flatMap(f) };
//   do_(Arrays, function* ($) {
//     return (yield* $([1, 2])) + (yield* $([10, 20]));
//   });
//
// This gives [11, 21, 12, 22]. The first call of a step's callback resumes the generator. Each later call
// replays the block: it starts a new generator, and feeds it the history of answers up to that step.
import { diverged } from '../block.js';
import type { Block, Method, Yielded } from '../block.js';
import { isStep } from '../checks.js';
import { closeRefusingSteps } from '../closing.js';
import { continuedTwice, inBlock, wrongStep } from '../errors.js';
import type { Dictionary } from '../monad.js';
import { PostponedStep } from './postponed-step.js';

/** The rest of a block. Calling it runs the block up to its next step or its end. */
export type Continuation = () => StopPoint;

/** One resumption of a block. A history is known by its last entry, and branches share earlier ones. */
export interface HistoryEntry {
  readonly method: Method;
  readonly value?: unknown;
  readonly previous: HistoryEntry | undefined;
  /** Tells `AnswerSwapper` to give this entry, and all before it, exactly as they were recorded. */
  readonly forbidsSwaps?: boolean;
}

/** A block that has just stopped, and the history that brought it there. */
interface Resumed {
  readonly block: Block;
  readonly yielded: Yielded;
  readonly history: HistoryEntry | undefined;
}

/** Starts a block and feeds it a history. It returns that history with any objects that it swapped in. */
export type Replay = (context: ReplayContext, history: HistoryEntry | undefined) => Resumed;

/** What all the branches of one call of a block share. */
export interface ReplayContext {
  readonly M: Dictionary;
  start(): Block;
  readonly replay: Replay;
  /**
   * Whether an exception has just left the block, so that `ensure` must not throw it back in. It is set
   * before the block runs, and cleared unless the block throws.
   */
  isRunningOrThrew?: boolean;
}

/** Where a block has stopped: at its end, or at a step, from which it can go on any number of times. */
export interface StopPoint extends Yielded {
  value: unknown;
  readonly context: ReplayContext;
  /** What brought the block here, if it may be replayed. */
  readonly history: HistoryEntry | undefined;
  /** The waiting generator, until the first continuation takes it or it is closed. */
  block: Block | undefined;
}

/** The replay that gives each value as it was recorded. */
export const replayRecorded: Replay = (context, history) => {
  const entries: HistoryEntry[] = [];
  for (let entry = history; entry; entry = entry.previous) entries.push(entry);
  const block = context.start();
  let yielded = block.resume('next');
  for (const { method, value } of entries.reverse()) {
    if (yielded.done) throw diverged(block.body);
    yielded = block.resume(method, value);
  }
  return { block, yielded, history };
};

/**
 * If the block has stopped at `$.once`, calls the function. The block may catch an exception from it, so
 * that goes into the history, and a replay throws it again.
 */
function makePostponed(resumed: Resumed): Resumed {
  while (resumed.yielded.value instanceof PostponedStep) {
    const { block, history } = resumed;
    const { make } = resumed.yielded.value;
    try {
      return { block, yielded: { value: make() }, history };
    } catch (exception) {
      const yielded = block.resume('throw', exception);
      resumed = {
        block,
        yielded,
        history: { method: 'throw', value: exception, previous: history },
      };
    }
  }
  return resumed;
}

/** Resumes the generator `waiting` with `latest`. Without one, it starts the block and replays up to there. */
export function resumeOrReplay(
  context: ReplayContext,
  latest?: HistoryEntry,
  waiting?: Block,
): StopPoint {
  const { M } = context;
  context.isRunningOrThrew = true;
  const { block, yielded, history } = makePostponed(
    latest && waiting
      ? { block: waiting, yielded: waiting.resume(latest.method, latest.value), history: latest }
      : context.replay(context, latest),
  );
  const { done, value } = yielded;
  if (!done && !isStep(M, value))
    closeRefusingSteps(block, wrongStep(M, value, inBlock(block.body)));
  context.isRunningOrThrew = false;
  return { context, history: M.branches === false ? undefined : history, block, done, value };
}

/** The rest of the block once the step has given `value`, thrown it, or closed the block. */
export function continuationOf(point: StopPoint, method: Method, value?: unknown): Continuation {
  const { context } = point;
  const isLinear = context.M.branches === false;
  // A linear block has no history, so once it has gone on, no replay can throw an exception at this step.
  if (method === 'throw' && (context.isRunningOrThrew || (isLinear && !point.block))) throw value;
  const entry = { method, value, previous: point.history };
  // The first continuation takes the generator, and only its first call may use it.
  const waiting = [point.block];
  point.block = undefined;
  // The dictionary's `ensure` holds `point` until the block ends, which would keep every step in memory.
  if (isLinear) point.value = undefined;
  return () => {
    const block = waiting.pop();
    if (isLinear && !block) throw continuedTwice(context.M);
    return resumeOrReplay(context, entry, block);
  };
}

/** Closes the generator that waits at `point`, unless a continuation has taken it. */
export function closeIfNotContinued(point: StopPoint): void {
  const { context, block } = point;
  if (!block) return;
  point.block = undefined;
  context.isRunningOrThrew = true;
  closeRefusingSteps(block);
  context.isRunningOrThrew = false;
}
