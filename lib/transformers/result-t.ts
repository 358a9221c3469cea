import type { NameOf } from '../core/types/diagnosis.js';
import { wrongStep } from '../core/errors.js';
import type { Kind, Literal, Step, StepError, StepNeeds, StepOf } from '../core/types/kind.js';
import type { TypeLambda, Yieldable } from '../core/types/kind.js';
import type { Taken } from '../core/types/plain-steps.js';
import { failureOperations } from '../machine/dictionary.js';
import type { Monad } from '../core/monad.js';
import { onFailure } from '../machine/control.js';
import { fail, succeed } from '../machine/instruction.js';
import { resultCases } from '../monads/result/operations.js';
import type { Result } from '../monads/result/index.js';
import type { AnyResult, ErrOf, OkOf, ResultLambda } from '../monads/result/types.js';
import { err, isResult, ok } from '../monads/result/value.js';
import { resultKind } from './plain-steps.js';
import { transformer } from './transformer.js';
import type { BaseSteps, Chain, Effects, Stack } from './types.js';

/** Marks the errors of the base among those of a `resultT` computation. For the compiler only. */
export interface Lifted<E> {
  readonly '~lifted': E;
}

/** Stands for an own error of type `unknown`, which in a union would swallow the base's. */
export interface UnknownError {
  readonly '~unknown': true;
}

// The `E` of a `ResultT` is one union of two sorts of error: those of this layer, which `run` puts in its
// Result, and those of the base. `Lift` and `Own` put an error into that union. `OwnError` and `BaseError`
// take each sort out again.
type Lift<E> = [E] extends [never] ? never : Lifted<E>;
type Own<E> = unknown extends E ? E & UnknownError : E;
type OwnError<E> = Exclude<E, Lifted<unknown>>;
/** Where the errors were declared as `unknown`, the base's may be among them. */
type BaseError<E> = E extends Lifted<infer Base> ? Base : unknown extends E ? unknown : never;
// Makes an overload apply only if `E` includes `UnknownError` and is not `any`.
type WithUnknown<E> = 0 extends 1 & E
  ? never
  : [Extract<E, UnknownError>] extends [never]
    ? never
    : unknown;

/** A computation over the base `F` that may fail with an `E`. `R` is the base's. */
export interface ResultT<F extends TypeLambda, A, E = never, R = unknown>
  extends Yieldable<Step<ResultTLambda<F>, E, R>, A>, Chain<ResultTLambda<F>, A, E, R> {
  /** Runs, and gives a Result inside the base. */
  run<Errors>(
    this: Yieldable<{ readonly error: Errors }, unknown> & WithUnknown<Errors>,
  ): Kind<F, Result<A, unknown>, BaseError<Errors>, R>;
  run<Errors>(
    this: Yieldable<{ readonly error: Errors }, unknown>,
  ): Kind<F, Result<A, OwnError<Errors>>, BaseError<Errors>, R>;
}

/** The type lambda of `resultT` over `F`. */
export interface ResultTLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `resultT(${NameOf<F>})`;
  readonly type: ResultT<F, this['value'], this['error'], this['env']>;
  readonly '~base': F;
  readonly alsoTakes: StepOf<ResultLambda> | BaseSteps<F>;
  readonly '~plain': ResultTPlain<F>;
}

/** A Result fails in this layer, as `fail` does. Any other step fails in the base, as `lift` does. */
interface ResultTPlain<F> extends TypeLambda {
  readonly type: PlainEffects<F, this['value']>;
}

type PlainEffects<F, Y> =
  Y extends StepOf<ResultLambda>
    ? Effects<Own<StepError<Y>>, unknown>
    : Effects<Lift<StepError<Taken<F, Y>>>, StepNeeds<Taken<F, Y>>>;

/** The operations of `resultT`. */
export interface ResultTOperations<F extends TypeLambda> {
  /** Makes a step of a value of the base. */
  lift<A, E = never, R = unknown>(m: Kind<F, A, E, R>): ResultT<F, A, Lift<E>, R>;
  /** Makes a step of a value of the base that holds a Result: the reverse of `run`. */
  from<Inner extends AnyResult, E = never, R = unknown>(
    m: Kind<F, Inner, E, R>,
  ): ResultT<F, OkOf<Inner>, Own<ErrOf<Inner>> | Lift<E>, R>;
  /** Stops with an error of this layer. */
  fail<const E extends Literal, R = unknown>(error: E): ResultT<F, never, Own<E>, R>;
  /** Runs `m`, and on its failure goes on with what `f` makes of the error. */
  orElse<A, B, E, E2 = never, R = unknown>(
    m: ResultT<F, A, E, R> & WithUnknown<E>,
    f: (error: unknown) => ResultT<F, B, E2, R>,
  ): ResultT<F, A | B, E2 | Lift<BaseError<E>>, R>;
  orElse<A, B, E, E2 = never, R = unknown>(
    m: ResultT<F, A, E, R>,
    f: (error: OwnError<E>) => ResultT<F, B, E2, R>,
  ): ResultT<F, A | B, E2 | Extract<E, Lifted<unknown>>, R>;
}

/** Adds typed failure to the monad `base`. */
export const resultT = <F extends TypeLambda>(
  base: Monad<F>,
): ResultTOperations<F> & Omit<Stack<ResultTLambda<F>, 'alt'>, 'fail'> =>
  transformer(base, {
    name: 'resultT',
    ownKind: resultKind,
    adds: 'Result',
    successPayload: (value) => ok(value),
    failurePayload: err,
    operations: (family) => ({
      ...failureOperations(family),
      orElse: (m: unknown, f: (error: unknown) => unknown) =>
        family.wrap(
          onFailure(family.require(m, 'orElse'), (error) => family.require(f(error), 'orElse')),
        ),
      from: (m: unknown) =>
        family.wrap(family.lift(m)).flatMap((result) => {
          if (!isResult(result)) throw wrongStep(resultCases, result, 'resultT.from');
          return family.wrap(result.ok ? succeed(result.value) : fail(result.error));
        }),
    }),
  });
