// The refusal of `return err(…)` must be exactly as narrow as lib/core/types/returned-failure.ts says.
import { do_, doFn, err, List, none, ok, Option, promised, readerT, Result } from 'do-gen';
import { optionT, resultT, some, State, stateT, Task } from 'do-gen';
import type { Err, Monad, Ok, TypeLambda } from 'do-gen';
import * as neverthrow from 'neverthrow';
import { expectTypeOf, it } from 'vitest';
import { Never } from '../support/foreign.js';

declare const isBad: boolean;
declare const parsed: Result<number, 'e'>;

it('refuses a block that returns its own failure beside a plain value', () => {
  // @ts-expect-error The other path returns undefined.
  doFn(Result, function* (age: number) {
    if (age < 18) return err('too young');
  });
  // @ts-expect-error In do_, with $.
  do_(Result, function* ($) {
    const age = yield* $(parsed);
    return age < 18 ? err('too young') : { age };
  });
  // @ts-expect-error The failure is a Result that has been narrowed.
  do_(Result, function* () {
    return parsed.ok ? parsed.value : parsed;
  });
  // @ts-expect-error An Option is a plain value to Result.
  do_(Result, function* () {
    return isBad ? err('bad') : some(1);
  });
  // @ts-expect-error In Task.
  do_(Task, function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In an async function*.
  do_(Task, async function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In promised.
  do_(promised(Result), async function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In a transformer that takes a Result.
  do_(readerT(Task), function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In a transformer of the kind Result.
  do_(resultT(State), function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In a transformer of the kind Option.
  do_(optionT(State), function* () {
    return isBad ? none : 1;
  });
  // @ts-expect-error Two layers above the Result.
  do_(readerT(stateT(Result)), function* () {
    return isBad ? err('bad') : 1;
  });
  // @ts-expect-error In Option.
  do_(Option, function* () {
    return isBad ? none : 1;
  });
  // @ts-expect-error In promised(Option).
  do_(promised(Option), function* () {
    return isBad ? none : 1;
  });
  // @ts-expect-error The plain value is generic.
  doFn(Result, function* <T>(value: T) {
    return isBad ? err('bad') : value;
  });
});

it('accepts a Result that is nested on purpose', () => {
  const onlyFailure = do_(Result, function* () {
    return err('bad');
  });
  const whole = do_(Task, function* () {
    return isBad ? err('bad') : ok(1);
  });
  const optional = do_(Result, function* () {
    if (isBad) return parsed;
  });
  const declared = do_(Result, function* () {
    if (isBad) return err('bad') as Result<never, 'bad'>;
    return 1;
  });
  const wrapped = do_(Result, function* () {
    return isBad ? { problem: err('bad') } : 1;
  });
  expectTypeOf(onlyFailure).toEqualTypeOf<Result<Err<'bad'>>>();
  expectTypeOf(whole).toEqualTypeOf<Task<Err<'bad'> | Ok<number>>>();
  expectTypeOf(optional).toEqualTypeOf<Result<Result<number, 'e'> | undefined>>();
  expectTypeOf(declared.unwrap()).not.toBeAny();
  expectTypeOf(wrapped.unwrap()).not.toBeAny();
});

it('accepts the failure of another monad, and what only looks like a failure', () => {
  do_(State, function* () {
    return isBad ? err('bad') : 1;
  });
  do_(List, function* ($) {
    return (yield* $([true, false])) ? err('bad') : 1;
  });
  do_(Option, function* () {
    return isBad ? err('bad') : 1;
  });
  do_(Task, function* () {
    return isBad ? none : 1;
  });
  do_(stateT(List), function* () {
    return isBad ? err('bad') : 1;
  });
  do_(Never, function* () {
    return isBad ? err('bad') : 1;
  });
  const lookAlike = do_(Result, function* () {
    if (isBad) return neverthrow.err('bad');
    return isBad ? ({ ok: false, error: 'bad' } as const) : 1;
  });
  const flag = do_(Result, function* () {
    return { ok: false };
  });
  const answer = do_(Option, function* () {
    return isBad ? { some: false as const } : 1;
  });
  expectTypeOf(lookAlike.unwrap()).not.toBeAny();
  expectTypeOf(flag).toEqualTypeOf<Result<{ ok: boolean }>>();
  expectTypeOf(answer).toEqualTypeOf<Option<{ some: false } | 1>>();
});

it('accepts generic blocks', () => {
  const same = doFn(Result, function* <T>(value: T) {
    return value;
  });
  const failing = doFn(Result, function* <E extends string>(error: E) {
    return err(error);
  });
  const orNull = <T, E>(result: Result<T, E>) =>
    do_(Task, function* () {
      return isBad ? null : result;
    });
  const passesOn = <Failure extends Err<string>>(failure: Failure) =>
    do_(Result, function* () {
      return failure;
    });
  const inAny = <F extends TypeLambda, T>(M: Monad<F>, value: T) =>
    do_(M, function* () {
      return isBad ? err('bad') : value;
    });
  const overAny = <F extends TypeLambda>(M: Monad<F>) => [
    do_(stateT(M), function* () {
      return isBad ? err('bad') : 1;
    }),
    do_(readerT(stateT(M)), function* () {
      return isBad ? err('bad') : 1;
    }),
    do_(readerT(M), function* () {
      return isBad ? err('bad') : 1;
    }),
  ];
  const inState = <T>(value: T) =>
    do_(State, function* () {
      return isBad ? err('bad') : value;
    });
  const inUntyped = (M: Monad) =>
    do_(M, function* () {
      return isBad ? err('bad') : 1;
    });
  expectTypeOf(same(1 as number)).toEqualTypeOf<Result<number>>();
  expectTypeOf([failing, orNull, passesOn, inAny, overAny, inState, inUntyped]).toBeArray();
});
