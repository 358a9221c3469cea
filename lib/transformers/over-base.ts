// A stack's machine pauses at each lifted value, and goes on from inside the base's `bind`.
import { continuedTwice } from '../core/errors.js';
import type { Dictionary } from '../core/monad.js';
import { done, loop, repeat } from '../core/tail-rec.js';
import { raise, STOP, succeed } from '../machine/instruction.js';
import type { Fail, Instruction, Succeed } from '../machine/instruction.js';
import { PlainMachine } from '../machine/machine.js';
import type { Frame, Machine } from '../machine/machine.js';
import type { Family } from '../machine/program.js';

/** A machine at a pause. A branching base goes on from the same place several times. */
interface Place {
  readonly state: unknown;
  readonly stack?: Frame<Machine> | undefined;
}

/** A place, and what to run there. */
interface Turn extends Place {
  readonly instruction: Instruction<Machine>;
}

/** Makes the payload of the base's value from the program's ending and the last state. */
export type Finish = (ending: Succeed | Fail, state: unknown) => unknown;

/** One run of a program whose pauses hold values of `base`. */
class StackRun {
  /** The latest pause. If `base` goes on elsewhere or ends, it has dropped that branch. */
  private paused: Place | undefined;

  constructor(
    private readonly base: Dictionary,
    private readonly family: Family<Machine>,
    private readonly finish: Finish,
  ) {}

  /** The value of the base that runs the program from `start`, and cleans up after it. */
  from(start: Turn): unknown {
    const { base } = this;
    const turns = (): unknown => repeat(base, start, (turn) => this.take(turn));
    return base.ensure ? base.ensure(turns, (withSteps) => this.close(withSteps)) : turns();
  }

  /** Runs the machine up to its next pause, as one turn of `tailRec`. */
  private take({ instruction, state, stack }: Turn): unknown {
    const { base } = this;
    if (base.ensure) this.abandon(stack);
    const machine = new PlainMachine(this.family, state);
    machine.stack = stack;
    const reached = machine.run(instruction);
    switch (reached.kind) {
      case 'pause':
        return this.waitFor(reached.lifted, machine);
      case 'throw':
        throw reached.exception;
      case 'stop':
        if (reached.thrown) throw reached.thrown.exception;
        // This is the end of cleanup, whose value the base ignores.
        return base.pure(done(undefined));
      default:
        return base.pure(done(this.finish(reached, machine.state)));
    }
  }

  private waitFor(lifted: unknown, { state, stack, shielded }: Machine): unknown {
    const { base } = this;
    this.paused = { state, stack };
    let continuations = 0;
    const goOn = (instruction: Instruction<Machine>): unknown => {
      if (++continuations === 1 || base.branches !== false) {
        return base.pure(loop({ instruction, state, stack }));
      }
      throw instruction.kind === 'throw' ? instruction.exception : continuedTwice(base);
    };
    const step = shielded && base['~shield'] ? base['~shield'](lifted) : lifted;
    const bind = (): unknown => base.bind(step, (value) => goOn(succeed(value)));
    const recover = (exception: unknown): unknown => goOn(raise(exception));
    return base.ensure ? base.ensure(bind, () => {}, recover) : bind();
  }

  /** Closes what is open after the base has ended. Where it can, it lets cleanup take steps. */
  private close(withSteps?: boolean): unknown {
    const { paused } = this;
    if (!paused || !withSteps || !this.base['~shield']) return this.abandon();
    return this.from({ ...paused, instruction: STOP });
  }

  /** Closes the frames of the latest pause that `kept` does not share, innermost first. */
  private abandon(kept?: Frame<Machine>): void {
    const { paused } = this;
    this.paused = undefined;
    const exceptions = [];
    for (let frame = paused?.stack; frame; frame = frame.below) {
      while (kept && kept.depth > frame.depth) kept = kept.below;
      if (frame === kept) break;
      const machine = new PlainMachine(this.family, paused?.state);
      machine.stack = { ...frame, below: undefined };
      const ending = machine.run(STOP);
      const thrown = ending.kind === 'stop' ? ending.thrown : ending;
      if (thrown?.kind === 'throw') exceptions.push(thrown.exception);
    }
    // As with nested `finally` blocks, the last exception wins.
    if (exceptions.length > 0) throw exceptions.at(-1);
  }
}

/** Runs a program from `state`, and gives a value of `base`. */
export function runOverBase(
  base: Dictionary,
  family: Family<Machine>,
  start: Turn,
  finish: Finish,
): unknown {
  const run = (): unknown => new StackRun(base, family, finish).from(start);
  return base.defer ? base.defer(run) : run();
}
