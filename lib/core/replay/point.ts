// A generator goes on from a step only once. To go on again, it is started anew and replayed.
import { diverged } from '../block.js';
import type { Block, Method, Yielded } from '../block.js';
import { closeRefusingSteps } from '../closing.js';
import { continuedTwice, inBlock, wrongStep } from '../errors.js';
import type { Dictionary } from '../monad.js';

/** The rest of a block. Calling it runs the block up to its next step or its end. */
export type Rest = () => Point;

/** What a block was resumed with, linked to what came before. Branches share their past. */
export interface Input {
  readonly method: Method;
  readonly value?: unknown;
  readonly previous: Input | undefined;
  /** See `recall.ts`. */
  readonly isPinned?: boolean;
}

/** Starts a block and feeds it a history. It gives back the history as that run has had it. */
export type Replay = (
  run: Run,
  history: Input | undefined,
) => { block: Block; yielded: Yielded; input: Input | undefined };

/** What all the points of one run of a block share. */
export interface Run {
  readonly M: Dictionary;
  start(): Block;
  readonly replay: Replay;
  /** Whether an exception has just left the block, which must not be handed it again. */
  threw?: boolean;
}

/** The replay that gives each value as it was recorded. */
export const replayRecorded: Replay = (run, history) => {
  const inputs: Input[] = [];
  for (let input = history; input; input = input.previous) inputs.push(input);
  const block = run.start();
  let yielded = block.resume('next');
  for (const { method, value } of inputs.reverse()) {
    if (yielded.done) throw diverged(block.body);
    yielded = block.resume(method, value);
  }
  return { block, yielded, input: history };
};

/** Gives `latest` to the live generator or, without one, starts the block and replays up to it. */
export function advance(run: Run, latest?: Input, live?: Block): Point {
  const { M } = run;
  run.threw = true;
  const { block, yielded, input } =
    latest && live
      ? { block: live, yielded: live.resume(latest.method, latest.value), input: latest }
      : run.replay(run, latest);
  const { done, value } = yielded;
  if (!done && M.is && !M.is(value))
    closeRefusingSteps(block, wrongStep(M, value, inBlock(block.body)));
  run.threw = false;
  return { run, input: M.branches === false ? undefined : input, block, done, value };
}

/** A block at a step, from which it can go on any number of times, or at its end. */
export interface Point extends Yielded {
  value: unknown;
  readonly run: Run;
  /** What brought the block here, if it may be replayed. */
  readonly input: Input | undefined;
  /** The generator, until something takes it. */
  block: Block | undefined;
}

/** The rest of the block once the step has given `value`, thrown it, or closed the block. */
export function after(point: Point, method: Method, value?: unknown): Rest {
  const { run } = point;
  const isLinear = run.M.branches === false;
  // Without a history, a block that has gone on cannot be handed an exception either.
  if (method === 'throw' && (run.threw || (isLinear && !point.block))) throw value;
  const input = { method, value, previous: point.input };
  // The first continuation takes the generator, and only its first call may use it.
  const live = [point.block];
  point.block = undefined;
  // The dictionary's `ensure` holds the point until the block ends, and the step holds its value.
  if (isLinear) point.value = undefined;
  return () => {
    const block = live.pop();
    if (isLinear && !block) throw continuedTwice(run.M);
    return advance(run, input, block);
  };
}

/** Closes the generator if nothing has gone on with it. */
export function abandon(point: Point): void {
  const { run, block } = point;
  if (!block) return;
  point.block = undefined;
  run.threw = true;
  closeRefusingSteps(block);
  run.threw = false;
}
