import { Block, sharedMethods } from '../core/block.js';
import type { Body, Methods } from '../core/block.js';
import type { Dictionary } from '../core/monad.js';
import { BlockRun } from './block-run.js';
import type { Instruction } from './instruction.js';
import type { BlockMachine } from './machine.js';

/** What all the calls of one body share. */
export interface BlockDefinition {
  readonly M: Dictionary;
  readonly body: Body;
  readonly shared: Methods | undefined;
}

/** Makes a `BlockDefinition`. */
export const defineBlock = (M: Dictionary, body: Body): BlockDefinition => ({
  M,
  body,
  shared: sharedMethods(body),
});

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
    const iterator = this.definition.body.apply(this.self, this.args);
    return this.runOf(iterator).advance(machine, 'next');
  }

  protected runOf(iterator: unknown): BlockRun<Runner> {
    const { M, body, shared } = this.definition;
    return new BlockRun(M, new Block(body, iterator, shared));
  }
}
