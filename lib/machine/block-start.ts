import { Block, checkIterator, sharedMethods } from '../core/block.js';
import type { Body, Methods, Yielded } from '../core/block.js';
import type { Dictionary } from '../core/monad.js';
import { nextStartTime } from '../core/stack-traces/runs.js';
import { BlockRun } from './block-run.js';
import { succeed } from './instruction.js';
import type { Instruction } from './instruction.js';
import type { BlockMachine } from './machine.js';

/** What all the calls of one body share. */
export interface BlockDefinition {
  readonly M: Dictionary;
  readonly body: Body;
  readonly shared: Methods | undefined;
  /** The `pure` that the monad came with, which need not be called. A user may have replaced `M.pure`. */
  readonly ownPure: Dictionary['pure'] | undefined;
}

/** Makes a `BlockDefinition`. */
export const defineBlock = (
  M: Dictionary,
  body: Body,
  ownPure?: Dictionary['pure'],
): BlockDefinition => ({
  M,
  body,
  shared: sharedMethods(body),
  ownPure,
});

/** The `Enter` that goes on with a block whose generator has already given `yielded`. */
class BlockRest<Runner extends BlockMachine<Runner>> {
  readonly kind = 'enter';

  constructor(
    private readonly run: BlockRun<Runner>,
    private readonly yielded: Yielded,
  ) {}

  start(machine: Runner): Instruction<Runner> {
    return this.run.onYield(this.yielded, machine);
  }
}

/**
 * The `Enter` that starts a block. It is a class because a recursive block makes one for each call, and
 * a closure would be larger.
 */
export class BlockStart<Runner extends BlockMachine<Runner>> {
  readonly kind = 'enter';

  constructor(
    protected readonly definition: BlockDefinition,
    private readonly self: unknown,
    private readonly args: unknown[],
  ) {}

  get title(): string {
    return this.definition.body.name;
  }

  start(machine: Runner): Instruction<Runner> {
    const rest = machine.nesting?.restOf(this);
    if (rest) return rest;
    const iterator = this.definition.body.apply(this.self, this.args);
    return this.runOf(iterator).advance(machine, 'next');
  }

  /**
   * Runs the block until it ends or suspends, and gives what is left to run. It is called inside a step
   * of another block, so `running.driver` is already the machine.
   */
  startNested(): Instruction<Runner> {
    const { M, body, shared, ownPure } = this.definition;
    const iterator = body.apply(this.self, this.args);
    const methods = shared ?? checkIterator(body, iterator);
    const blockStart = nextStartTime();
    const yielded = methods.next.call(iterator, undefined);
    if (yielded.done && M.pure === ownPure) return succeed(yielded.value);
    return new BlockRest(
      new BlockRun<Runner>(M, new Block(body, iterator, methods), blockStart),
      yielded,
    );
  }

  protected runOf(iterator: unknown): BlockRun<Runner> {
    const { M, body, shared } = this.definition;
    return new BlockRun(M, new Block(body, iterator, shared));
  }
}
