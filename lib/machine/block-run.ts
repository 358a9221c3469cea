import type { Block, Method, Yielded } from '../core/block.js';
import { closeRefusingSteps, endlessError } from '../core/closing.js';
import { inBlock, wrongStep } from '../core/errors.js';
import type { Dictionary } from '../core/monad.js';
import { running } from '../core/protocol.js';
import { throwAtStep } from '../core/stack-traces/error-trace.js';
import { nextStartTime } from '../core/stack-traces/runs.js';
import { withTraceOf } from '../core/step.js';
import { afterCleanup } from './control.js';
import { raise } from './instruction.js';
import type { Ending, Instruction, Throw, Watcher } from './instruction.js';
import type { Frame, BlockMachine } from './machine.js';
import { NO_VALUE, ResumedCaller } from './no-value.js';

/**
 * How a closed block will end, the step at which it was closed, and how often it has reached that step
 * again.
 */
interface ClosingState {
  ending: Ending;
  readonly step: unknown;
  closeAttempts: number;
}

/**
 * One run of a block on a machine that continues each step at most once, so it needs no replay. It is
 * the `Watcher` of each of its steps, so the machine calls `handler` when one ends. Its methods return
 * what the machine runs next.
 */
export class BlockRun<Runner extends BlockMachine<Runner>> implements Watcher<Runner> {
  /** Set once the block is being closed. Its steps are then cleanup. */
  protected closing: ClosingState | undefined = undefined;
  /**
   * The last `Throw` from a step. If the block does not catch it, it is passed on with its `suppressed`
   * list.
   */
  private thrown: Throw | undefined = undefined;
  private step: unknown = undefined;
  private frame: Frame<Runner> | undefined = undefined;

  constructor(
    protected readonly M: Dictionary,
    protected readonly block: Block,
    /** When the block started, for stack traces. */
    private readonly blockStart = nextStartTime(),
  ) {}

  get kind(): 'watch' {
    return 'watch';
  }

  get shields(): boolean {
    return this.closing !== undefined;
  }

  /** Resumes the generator. */
  advance(machine: Runner, method: Method, value?: unknown): Instruction<Runner> {
    let yielded;
    try {
      yielded =
        method === 'throw'
          ? this.resumeThrowing(machine, value)
          : this.resume(machine, method, value);
    } catch (exception) {
      return this.onException(exception, machine);
    }
    return this.onYield(yielded, machine);
  }

  private resumeThrowing(machine: Runner, exception: unknown): Yielded {
    machine.nesting?.beforeThrow(exception);
    const deliver = (): Yielded => this.resume(machine, 'throw', exception);
    return throwAtStep(exception, this.blockStart, deliver);
  }

  protected resume(machine: Runner, method: Method, value: unknown): Yielded {
    return this.block.resume(method, value, machine);
  }

  /** Goes on once the generator has reached a step or its end. */
  onYield({ done, value }: Yielded, machine: Runner): Instruction<Runner> {
    const { M, block, closing } = this;
    if (done) return closing?.ending ?? machine.family.require(M.pure(value), 'pure');

    const instruction = this.instructionOf(value, machine);
    if (!instruction) return this.close(raise(wrongStep(M, value, inBlock(block.body))), machine);
    if (closing && value === closing.step) {
      const endless = endlessError(++closing.closeAttempts, block.body);
      if (endless) return afterCleanup(closing.ending, raise(endless));
    }
    this.step = value;
    // Nothing below a block changes while it runs, so its steps share a frame, for speed.
    machine.stack = this.frame ??= machine.push(this);
    return instruction;
  }

  protected instructionOf(step: unknown, machine: Runner): Instruction<Runner> | undefined {
    return machine.family.adopt(step);
  }

  /** Goes on once a step has ended. */
  handler(ending: Ending, machine: Runner): Instruction<Runner> {
    if (ending.kind === 'succeed') return this.advance(machine, 'next', ending.value);
    if (ending.kind !== 'throw') return this.close(ending, machine);
    this.thrown = ending;
    return this.advance(machine, 'throw', ending.exception);
  }

  protected onException(exception: unknown, _machine: Runner): Instruction<Runner> {
    const { closing } = this;
    const passed = this.thrown;
    const thrown = passed && passed.exception === exception ? passed : raise(exception);
    if (!closing) return thrown;
    return exception instanceof ResumedCaller
      ? closing.ending
      : afterCleanup(closing.ending, thrown);
  }

  /** Runs the block's `finally` clauses, with their steps where the monad allows those. */
  protected close(given: Ending, machine: Runner): Instruction<Runner> {
    if (!this.M['~shield']) {
      closeRefusingSteps(this.block);
      return given;
    }
    // A Task that is kept in a constant gives the same `Fail` to all its runs, so each run traces a
    // copy.
    const tracer = given.kind === 'fail' ? running.tracer : undefined;
    const ending = tracer ? withTraceOf(given, { ...given }) : given;
    const token = tracer?.token(ending, this.blockStart);
    // The steps from here on need a frame that shields them.
    this.frame = undefined;
    if (this.closing) this.closing.ending = afterCleanup(this.closing.ending, ending);
    else this.closing = { ending, step: this.step, closeAttempts: 0 };
    return this.advance(machine, 'return', token ?? NO_VALUE);
  }
}
