// Runs a transformer's program inside its base monad. The machine pauses at each lifted value, and a new
// machine goes on from inside the base's `bind`. A base that fails never calls back, so the blocks that
// are open at that pause would never be closed:
//
//   const M = stateT(Result);
//   do_(M, function* () {
//     try { yield* M.lift(err('no')); } finally { unlock(); }
//   }).run(0);
//
// So that this calls `unlock`, the run remembers its latest pause, and closes it from the base's `ensure`.
import { continuedTwice } from '../core/errors.js';
import type { Dictionary } from '../core/monad.js';
import { done, loop, tailRecOf } from '../core/tail-rec.js';
import { raise, STOP, succeed } from '../machine/instruction.js';
import type { Fail, Instruction, Succeed } from '../machine/instruction.js';
import { PlainMachine } from '../machine/machine.js';
import type { Frame, Machine } from '../machine/machine.js';
import type { Family } from '../machine/program.js';

/** What a machine held when it paused. A base that branches, such as List, resumes it several times. */
interface SavedMachine {
  readonly state: unknown;
  readonly stack?: Frame<Machine> | undefined;
}

/** A saved machine, and the instruction to resume it with. It is the seed of the base's `tailRec`. */
interface Resumption extends SavedMachine {
  readonly instruction: Instruction<Machine>;
}

/** Makes what the base's value will hold, such as `[value, state]`, from the ending and the last state. */
export type MakePayload = (ending: Succeed | Fail, state: unknown) => unknown;

/** One run of a program whose pauses hold values of `base`. */
class TransformerRun {
  /** The latest pause. If `base` goes on elsewhere or ends, it has dropped that branch. */
  private paused: SavedMachine | undefined;

  constructor(
    private readonly base: Dictionary,
    private readonly family: Family<Machine>,
    private readonly makePayload: MakePayload,
  ) {}

  /** The value of the base that runs the program from `start`, and cleans up after it. */
  runFrom(start: Resumption): unknown {
    const { base } = this;
    const run = (): unknown => tailRecOf(base, start, (next) => this.runToPause(next));
    return base.ensure ? base.ensure(run, (withSteps) => this.close(withSteps)) : run();
  }

  /** Runs the machine up to its next pause, as one iteration of the base's `tailRec`. */
  private runToPause({ instruction, state, stack }: Resumption): unknown {
    const { base } = this;
    // If the base resumes another pause than the latest, it has dropped the branch of the latest.
    if (base.ensure) this.closeDroppedFrames(stack);
    const machine = new PlainMachine(this.family, state);
    machine.stack = stack;
    const reached = machine.run(instruction);
    switch (reached.kind) {
      case 'pause':
        return this.bindLifted(reached.lifted, machine);
      case 'throw':
        throw reached.exception;
      case 'stop':
        if (reached.thrown) throw reached.thrown.exception;
        // This is the end of cleanup, whose value the base ignores.
        return base.pure(done(undefined));
      default:
        return base.pure(done(this.makePayload(reached, machine.state)));
    }
  }

  /** Binds `lifted` in the base. Its value, or an exception that the base recovers, resumes the machine. */
  private bindLifted(lifted: unknown, { state, stack, shielded }: Machine): unknown {
    const { base } = this;
    this.paused = { state, stack };
    let continuations = 0;
    const resume = (instruction: Instruction<Machine>): unknown => {
      if (++continuations === 1 || base.branches !== false) {
        return base.pure(loop({ instruction, state, stack }));
      }
      // A base with `branches: false` has called back twice. An exception says more than that mistake does.
      throw instruction.kind === 'throw' ? instruction.exception : continuedTwice(base);
    };
    const step = shielded && base['~shield'] ? base['~shield'](lifted) : lifted;
    const bind = (): unknown => base.bind(step, (value) => resume(succeed(value)));
    const recover = (exception: unknown): unknown => resume(raise(exception));
    return base.ensure ? base.ensure(bind, () => {}, recover) : bind();
  }

  /** Closes the latest pause once the base has ended. A `finally` may take steps if the base has `~shield`. */
  private close(withSteps?: boolean): unknown {
    const { paused } = this;
    if (!paused || !withSteps || !this.base['~shield']) return this.closeDroppedFrames();
    return this.runFrom({ ...paused, instruction: STOP });
  }

  /** Closes the frames of the latest pause that `kept` does not share, innermost first. */
  private closeDroppedFrames(kept?: Frame<Machine>): void {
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
  start: Resumption,
  makePayload: MakePayload,
): unknown {
  const run = (): unknown => new TransformerRun(base, family, makePayload).runFrom(start);
  return base.defer ? base.defer(run) : run();
}
