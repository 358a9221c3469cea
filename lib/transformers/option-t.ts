import type { NameOf } from '../core/types/diagnosis.js';
import { wrongStep } from '../core/errors.js';
import type { Kind, Step, StepOf, TypeLambda, Yieldable } from '../core/types/kind.js';
import { failureOperations } from '../machine/dictionary.js';
import type { Monad } from '../core/monad.js';
import { fail, succeed } from '../machine/instruction.js';
import { toOptionAdvice } from '../monads/option/advice.js';
import type { Option } from '../monads/option/index.js';
import type { OptionLambda } from '../monads/option/types.js';
import { isOption, none, some } from '../monads/option/value.js';
import { optionKind } from './plain-steps.js';
import { transformer } from './transformer.js';
import type { BaseSteps, Chain, PassingPlain, Stack } from './types.js';

/** A computation over the base `F` that may end without a value. `E` and `R` are the base's. */
export interface OptionT<F extends TypeLambda, A, E = never, R = unknown>
  extends Yieldable<Step<OptionTLambda<F>, E, R>, A>, Chain<OptionTLambda<F>, A, E, R> {
  /** Runs, and gives an Option inside the base. */
  run(): Kind<F, Option<A>, E, R>;
}

/** The type lambda of `optionT` over `F`. */
export interface OptionTLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `optionT(${NameOf<F>})`;
  readonly type: OptionT<F, this['value'], this['error'], this['env']>;
  readonly '~base': F;
  readonly alsoTakes: StepOf<OptionLambda> | BaseSteps<F>;
  readonly '~plain': PassingPlain<F, StepOf<OptionLambda>>;
}

/** The operations of `optionT`. */
export interface OptionTOperations<F extends TypeLambda> {
  /** Makes a step of a value of the base. */
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): OptionT<F, A, E, R>;
  /** Makes a step of a value of the base that holds an Option: the reverse of `run`. */
  from<A, E = never, R = unknown>(m: Kind<F, Option<A>, E, R>): OptionT<F, A, E, R>;
  /** Ends with `none`, whatever the error. */
  fail<R = unknown>(error?: unknown): OptionT<F, never, never, R>;
}

/** Adds absence to the monad `base`. */
export const optionT = <F extends TypeLambda>(
  base: Monad<F>,
): OptionTOperations<F> & Stack<OptionTLambda<F>, 'alt'> =>
  transformer(base, {
    name: 'optionT',
    ownKind: optionKind,
    adds: 'Option',
    successPayload: some,
    failurePayload: () => none,
    operations: (family) => ({
      ...failureOperations(family),
      from: (m: unknown) =>
        family.wrap(family.lift(m)).flatMap((option) => {
          if (!isOption(option))
            throw wrongStep({ name: 'Option', '~advice': toOptionAdvice }, option, 'optionT.from');
          return family.wrap(option.some ? succeed(option.value) : fail(undefined));
        }),
    }),
  });
