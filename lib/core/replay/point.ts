// A generator goes on from a step only once. To go on again, it is started anew and replayed.
import { diverged, inBlock } from '../block.js';
import type { Block, Method, Yielded } from '../block.js';
import { wrongStep } from '../errors.js';
import type { Dictionary } from '../monad.js';

/** The rest of a block. Calling it runs the block up to its next step or its end. */
export type Rest = () => Point;

/** What a block was resumed with, linked to what came before. Branches share their past. */
interface Input {
  readonly method: Method;
  readonly value?: unknown;
  readonly previous: Input | undefined;
}

/** What all the points of one run of a block share. */
export interface Run {
  readonly M: Dictionary;
  start(): Block;
  /** Whether an exception has just left the block, which must not be handed it again. */
  threw?: boolean;
}

/** Feeds a fresh block its whole history. */
function replay(block: Block, history?: Input): Yielded {
  const inputs: Input[] = [];
  for (let input = history; input; input = input.previous) inputs.push(input);
  let yielded = block.resume('next');
  for (const { method, value } of inputs.reverse()) {
    if (yielded.done) throw diverged(block.body, yielded.value);
    yielded = block.resume(method, value);
  }
  return yielded;
}

/** Gives `input` to the live generator or, without one, starts the block and replays up to it. */
export function advance(run: Run, input?: Input, live?: Block): Point {
  const { M } = run;
  run.threw = true;
  const block = live ?? run.start();
  const { done, value } =
    input && live ? block.resume(input.method, input.value) : replay(block, input);
  if (!done && M.is && !M.is(value)) block.close(wrongStep(M, value, inBlock(block.body)));
  run.threw = false;
  return { run, input, block, done, value };
}

/** A block at a step, from which it can go on any number of times, or at its end. */
export interface Point extends Yielded {
  readonly run: Run;
  /** What brought the block here. */
  readonly input: Input | undefined;
  /** The generator, until something takes it. */
  block: Block | undefined;
}

/** The rest of the block once the step has given `value`, thrown it, or closed the block. */
export function after(point: Point, method: Method, value?: unknown): Rest {
  const { run } = point;
  if (method === 'throw' && run.threw) throw value;
  const input = { method, value, previous: point.input };
  // The first continuation takes the generator, and only its first call may use it.
  const live = [point.block];
  point.block = undefined;
  return () => advance(run, input, live.pop());
}

/** Closes the generator if nothing has gone on with it. */
export function abandon(point: Point): void {
  const { run, block } = point;
  if (!block) return;
  point.block = undefined;
  run.threw = true;
  block.close();
  run.threw = false;
}
