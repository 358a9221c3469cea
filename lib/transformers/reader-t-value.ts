// An environment never changes, so a `readerT` computation can be run inside any operation of its base.
import { monadOf } from '../core/inspect.js';
import { enter } from '../machine/instruction.js';
import type { Instruction } from '../machine/instruction.js';
import type { Machine } from '../machine/machine.js';
import { Program } from '../machine/program.js';
import { mapErrOf, requireRecoverable } from './recover.js';
import { TransformerFamily } from './transformer.js';

/** Makes a value of the base, given a way to run computations in the environment at hand. */
export type WithRun = (run: (m: unknown) => unknown) => unknown;

/** The step that runs the base value that `f` makes. The machine's `state` is the environment. */
export const withRun = (family: TransformerFamily, f: WithRun): Program<Machine> =>
  family.wrap(
    enter(({ state }: Machine) =>
      family.lift(f((m) => family.run(family.require(m, 'withRun'), state))),
    ),
  );

const ADVICE = 'Recover in the base, with m.mapBase(recover).';

class ReaderT extends Program<Machine> {
  declare readonly family: TransformerFamily;

  mapBase(f: (m: unknown) => unknown): Program<Machine> {
    return withRun(this.family, (run) => f(run(this)));
  }

  orElse(f: (error: unknown) => unknown): Program<Machine> {
    const { family } = this;
    return withRun(family, (run) =>
      requireRecoverable(run(this), family, ADVICE).orElse((error) =>
        run(family.wrap(family.require(f(error), 'orElse'))),
      ),
    );
  }

  mapErr(f: (error: unknown) => unknown): Program<Machine> {
    const { family } = this;
    return this.mapBase((m) => mapErrOf(requireRecoverable(m, family, ADVICE), family, f));
  }
}

/** The programs of `readerT`. If the base is Task or Result, `is` accepts the values of the base too. */
export class ReaderFamily extends TransformerFamily {
  override wrap(instruction: Instruction<Machine>): Program<Machine> {
    return new ReaderT(this, instruction);
  }

  override is(value: unknown): boolean {
    const monad = monadOf(value);
    return monad === 'Task' || monad === 'Result' ? !!this.base.is?.(value) : super.is(value);
  }
}
