import { endless, inBlock, MOST_RELAPSES } from '../core/block.js';
import type { Block, Method, Yielded } from '../core/block.js';
import { wrongStep } from '../core/errors.js';
import type { Dictionary } from '../core/monad.js';
import { afterCleanup } from './control.js';
import { raise, watch } from './instruction.js';
import type { Ending, Instruction, Throw } from './instruction.js';
import type { Frame, Host } from './machine.js';
import { NO_VALUE, ResumedCaller } from './no-value.js';

/**
 * One run of a block on a machine that continues each step at most once, so it keeps no history.
 * Each method returns what the machine runs next.
 */
export class BlockRun<Runner extends Host<Runner>> {
  /** How the block will end, once it is being closed. Its steps are then cleanup. */
  protected closing: Ending | undefined = undefined;
  /** The last exception from a step, which goes on as the same ending if the block lets it out. */
  private thrown: Throw | undefined = undefined;
  private step: unknown = undefined;
  /** The step at which the block was closed, and how often it has come back to it since. */
  private closedAt: unknown = undefined;
  private relapses = 0;
  private frame: Frame<Runner> | undefined = undefined;

  constructor(
    protected readonly M: Dictionary,
    protected readonly block: Block,
  ) {}

  /** Resumes the generator. */
  advance(machine: Runner, method: Method, value?: unknown): Instruction<Runner> {
    let yielded;
    try {
      yielded = this.resume(machine, method, value);
    } catch (exception) {
      return this.onException(exception, machine);
    }
    return this.onYield(yielded, machine);
  }

  protected resume(machine: Runner, method: Method, value: unknown): Yielded {
    return this.block.resume(method, value, machine);
  }

  protected onYield({ done, value }: Yielded, machine: Runner): Instruction<Runner> {
    const { M, block, closing } = this;
    if (done) return closing ?? machine.family.require(M.pure(value), 'pure');

    const instruction = this.instructionOf(value, machine);
    if (!instruction) return this.close(raise(wrongStep(M, value, inBlock(block.body))), machine);
    if (closing && value === this.closedAt && ++this.relapses > MOST_RELAPSES) {
      return afterCleanup(closing, raise(endless(block.body)));
    }
    this.step = value;
    // Nothing below a block changes while it runs, so its steps share a frame, for speed.
    machine.stack = this.frame ??= machine.push(
      watch(instruction, this.onStepEnd.bind(this), closing !== undefined),
    );
    return instruction;
  }

  protected instructionOf(step: unknown, machine: Runner): Instruction<Runner> | undefined {
    return machine.family.adopt(step);
  }

  protected onStepEnd(ending: Ending, machine: Runner): Instruction<Runner> {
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
    return exception instanceof ResumedCaller ? closing : afterCleanup(closing, thrown);
  }

  /** Runs the block's `finally` clauses, with their steps where the monad allows those. */
  protected close(ending: Ending, machine: Runner): Instruction<Runner> {
    if (!this.M['~shield']) {
      this.block.close();
      return ending;
    }
    if (!this.closing) this.closedAt = this.step;
    // The steps from here on need a frame that shields them.
    this.frame = undefined;
    this.closing = this.closing ? afterCleanup(this.closing, ending) : ending;
    return this.advance(machine, 'return', NO_VALUE);
  }
}
