import type { Dictionary } from '../monad.js';
import { done, loop, repeat } from '../tail-rec.js';
import { Machine } from './machine.js';
import type { Frame } from './machine.js';
import type { Family, Program } from './program.js';

/** Where a run goes on from. A branching base resumes the same point several times. */
interface Point {
  readonly program: Program;
  readonly state: unknown;
  readonly stack?: Frame | undefined;
}

/** Closes the frames of `stack` that `kept` does not share, innermost first. */
function abandon(family: Family, stack: Frame | undefined, kept?: Frame): void {
  const exceptions = [];
  for (let frame = stack; frame; frame = frame.below) {
    while (kept && kept.depth > frame.depth) kept = kept.below;
    if (frame === kept) break;
    try {
      frame.handler?.(family.make('stop'), new Machine(family));
    } catch (exception) {
      exceptions.push(exception);
    }
  }
  // As with nested `finally` blocks, the last exception wins.
  if (exceptions.length > 0) throw exceptions.at(-1);
}

/**
 * Runs a program whose pauses hold values of `base`, and gives a value of `base`.
 * `finish` makes that value's payload from the program's ending and the last state.
 */
export function runOverBase(
  base: Dictionary,
  start: Point,
  finish: (ending: Program, state: unknown) => unknown,
): unknown {
  const { family } = start.program;

  const run = (): unknown => {
    // The stack at the latest pause. If `base` goes on elsewhere or ends, it dropped that branch.
    let waiting: Frame | undefined;
    const leaveFor = (next?: Frame): void => {
      const left = waiting;
      waiting = next;
      if (base.ensure && left !== next) abandon(family, left, next);
    };

    const step = (point: Point): unknown => {
      leaveFor(point.stack);
      const machine = new Machine(family, point.state, point.stack);
      const stop = machine.run(point.program);
      const { state, stack } = machine;
      waiting = stack;
      if (stop.op === 'throw') throw stop.payload;
      if (stop.op !== 'pause') return base.pure(done(finish(stop, state)));

      const resume = (op: 'pure' | 'throw') => (payload: unknown) =>
        base.pure(loop({ program: family.make(op, payload), state, stack }));
      const bind = (): unknown => base.bind(stop.payload, resume('pure'));
      return base.ensure ? base.ensure(bind, () => {}, resume('throw')) : bind();
    };

    const steps = (): unknown => repeat(base, start, step);
    return base.ensure ? base.ensure(steps, () => leaveFor()) : steps();
  };

  return base.defer ? base.defer(run) : run();
}
