// `orElse` and `mapErr` for transformers over Task or Result, which recover through their base. The base's
// failure holds no state, so `stateT` goes on from the state that the failed computation started with, and
// `writerT` from that log. With `M = stateT(Result)`, this gives `ok([0, 0])`:
//
//   M.put(1).flatMap(() => M.fail('no')).orElse(() => M.get()).run(0);
import { mistake } from '../core/errors.js';
import { fieldOf } from '../core/inspect.js';
import type { AsGiven, Kind, Literal, StepError, StepOf, TypeLambda } from '../core/types/kind.js';
import type { BlockNeeds, Sharing, Yieldable, YieldStep, YieldValue } from '../core/types/kind.js';
import type { Taken } from '../core/types/plain-steps.js';
import type { Instruction } from '../machine/instruction.js';
import type { Machine } from '../machine/machine.js';
import { Program } from '../machine/program.js';
import type { ResultLambda } from '../monads/result/types.js';
import type { TaskLambda } from '../monads/task/index.js';
import { throughBase, TransformerFamily } from './transformer.js';
import type { OwnPart } from './types.js';

/** The bases whose values have `orElse`. */
export type Failing = TaskLambda | ResultLambda;

/** The `this` of a method that needs such a base. */
export type OverFailing<F> = F extends Failing ? unknown : never;

/** The methods with which a value of the stack `L` recovers from a failure of its base `F`. */
export interface Recovering<L extends TypeLambda, F, A, E, R> {
  /**
   * Directly over Task or Result: goes on with the step that `f` makes of the error. What the failed
   * computation did to the state or the log is undone.
   */
  orElse<T extends Yieldable<StepOf<L>, unknown>>(
    this: OverFailing<F> & NoInfer<Sharing<OwnPart<R & BlockNeeds<L, YieldStep<T>>>>>,
    f: (error: E) => T & NoInfer<Sharing<OwnPart<R & BlockNeeds<L, YieldStep<T>>>>>,
  ): Kind<L, A | YieldValue<T>, StepError<Taken<L, YieldStep<T>>>, R & BlockNeeds<L, YieldStep<T>>>;
  /** Directly over Task or Result: applies `f` to the error. */
  mapErr<const E2 extends Literal>(
    this: OverFailing<F>,
    f: (error: E) => E2,
  ): Kind<L, A, AsGiven<E2>, R>;
}

interface Recoverable {
  orElse(f: (error: unknown) => unknown): unknown;
  mapErr?(f: (error: unknown) => unknown): unknown;
}

const canRecover = (m: unknown): m is Recoverable => typeof fieldOf(m, 'orElse') === 'function';

/** Returns the base's value `m`, or throws if it has no `orElse`. */
export function requireRecoverable(
  m: unknown,
  family: TransformerFamily,
  advice: string,
): Recoverable {
  if (canRecover(m)) return m;
  throw mistake(
    `orElse and mapErr need a base of Task or Result, and this is ${family.name}. ${advice}`,
  );
}

/** The base's own `mapErr` keeps a trace. A user's base may have `orElse` alone. */
export const mapErrOf = (
  m: Recoverable,
  family: TransformerFamily,
  f: (error: unknown) => unknown,
): unknown => (m.mapErr ? m.mapErr(f) : m.orElse((error) => family.base.fail?.(f(error))));

const ADVICE = 'If the base has alt, write M.alt(m, () => other).';

class RecoveringProgram extends Program<Machine> {
  declare readonly family: TransformerFamily;

  orElse(f: (error: unknown) => unknown): Program<Machine> {
    const { family } = this;
    return throughBase(family, 'orElse', (run) =>
      requireRecoverable(run(this), family, ADVICE).orElse((error) => run(f(error))),
    );
  }

  mapErr(f: (error: unknown) => unknown): Program<Machine> {
    const { family } = this;
    return throughBase(family, 'mapErr', (run) =>
      mapErrOf(requireRecoverable(run(this), family, ADVICE), family, f),
    );
  }
}

/** The programs of `stateT` and `writerT`. */
export class RecoveringFamily extends TransformerFamily {
  override wrap(instruction: Instruction<Machine>): Program<Machine> {
    return new RecoveringProgram(this, instruction);
  }
}
