import { fieldOf, monadOf } from '../../core/inspect.js';
import { conversionAdvice } from '../../core/outcome-advice.js';
import type { Instruction } from '../../machine/instruction.js';
import { Family, Program } from '../../machine/program.js';
import { TryEach, Search } from './search.js';

/** Iterating a Seq gives answers, so unlike other programs it is a step only through `$`, and has no `~monad`. */
class Seq extends Program<Search> {
  override get '~monad'(): undefined {
    return undefined;
  }

  override [Symbol.iterator](): Iterator<unknown> {
    return new Search(family).answers(this.instruction);
  }
}

/** Whether `value` is a collection, and not iterable only to be a step. */
export const isSeq = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'string' ||
  (typeof fieldOf(value, Symbol.iterator) === 'function' && !monadOf(value));

class SeqFamily extends Family<Search> {
  run(instruction: Instruction<Search>): Seq {
    return this.wrap(instruction);
  }

  override wrap(instruction: Instruction<Search>): Seq {
    return new Seq(this, instruction);
  }

  override adopt(step: unknown): Instruction<Search> | undefined {
    if (step instanceof Seq) return step.instruction;
    return isSeq(step) ? new TryEach(step) : undefined;
  }

  override '~advice'(got: unknown): string | undefined {
    return conversionAdvice(got, 'Seq');
  }
}

/** Searches as programs. Their steps are any iterables. */
export const family: Family<Search> = /* @__PURE__ */ new SeqFamily('Seq');
