import { at, wrongStep } from '../core/errors.js';
import type { NamedMonad } from '../core/errors.js';
import { INSPECT, monadOf, printed } from '../core/inspect.js';
import { cannotFailAdvice } from '../core/outcome-advice.js';
import { StepIterator } from '../core/step.js';
import type { Instruction } from './instruction.js';

/** The advice for a value that has the right `~monad`, and no instruction. */
export const OLDER_VERSION_ADVICE =
  'It comes from an older version of do-gen. Install only one; npm ls do-gen shows them.';

/**
 * What tells one lazy monad from another: which steps it takes, and how its values run. Each lazy monad
 * has one `Family`, which all its values share.
 */
export abstract class Family<Runner> implements NamedMonad {
  constructor(readonly name: string) {}

  /** What `program.run(input)` does. */
  abstract run(instruction: Instruction<Runner>, input: unknown): unknown;

  /** Makes a value of the monad. */
  wrap(instruction: Instruction<Runner>): Program<Runner> {
    return new Program(this, instruction);
  }

  /** The instruction that `step` stands for, or `undefined` if it is not a step of the monad. */
  adopt(step: unknown): Instruction<Runner> | undefined {
    // Only a `Program` has this monad's name. Unlike `instanceof`, that holds for one of another copy
    // too.
    return monadOf(step) === this.name ? (step as Program<Runner>).instruction : undefined;
  }

  /** The dictionary's `is`. */
  is(value: unknown): boolean {
    return this.adopt(value) !== undefined;
  }

  /** Like `adopt`, but throws the error for a wrong step. */
  require(step: unknown, where: string, key?: PropertyKey): Instruction<Runner> {
    const instruction = this.adopt(step);
    if (!instruction) throw wrongStep(this, step, key === undefined ? where : at(where, key));
    return instruction;
  }

  /** A family that can fail must give its own advice for a Result and an Option. */
  '~advice'(got: unknown): string | undefined {
    if (monadOf(got) !== this.name) return cannotFailAdvice(got, this.name);
    return OLDER_VERSION_ADVICE;
  }
}

/** A value of a lazy monad: data that a machine runs, so that nesting costs no call stack. */
export class Program<Runner> {
  constructor(
    readonly family: Family<Runner>,
    readonly instruction: Instruction<Runner>,
  ) {}

  get '~monad'(): string | undefined {
    return this.family.name;
  }

  map(f: (value: unknown) => unknown): Program<Runner> {
    return this.family.wrap({ kind: 'map', source: this.instruction, f });
  }

  flatMap(next: (value: unknown) => unknown): Program<Runner> {
    return this.family.wrap({ kind: 'bind', source: this.instruction, next });
  }

  run(input?: unknown): unknown {
    return this.family.run(this.instruction, input);
  }

  /** The monad, and the name of the block that the value starts with. */
  toString(): string {
    let first = this.instruction;
    while ('source' in first) first = first.source;
    return printed(this.family.name, first.kind === 'enter' ? first.title : undefined);
  }

  [INSPECT](): string {
    return this.toString();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new StepIterator(this);
  }
}
