import { err, Monoid, Option, Result, State, stateT, Task, writerT } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

it('orElse and mapErr replace the error, and keep the state', () => {
  const S = stateT(Result).typed<number>();
  const risky = S.get().flatMap(() => S.lift({} as Result<string, 'e'>));
  expectTypeOf(risky.orElse(() => S.get()).run(0)).toEqualTypeOf<
    Result<[string | number, number]>
  >();
  expectTypeOf(
    risky
      .mapErr((e) => ({ e }))
      .run(0)
      .unwrapErr().e,
  ).toEqualTypeOf<'e'>();
  expectTypeOf(risky.orElse(() => err('other')).run(0)).toEqualTypeOf<
    Result<[string, number], 'other'>
  >();
  expectTypeOf(risky.orElse(() => State.get<number>()).run(0)).toEqualTypeOf<
    Result<[string | number, number]>
  >();
  // @ts-expect-error The state may not become a string.
  risky.orElse(() => State.put<number | string>('text'));
  // @ts-expect-error The state is a number.
  risky.orElse(() => stateT(Result).put('text')).run(0);

  const W = writerT(Task, Monoid.string);
  const told = W.fail('e').orElse((error) => W.tell(error));
  expectTypeOf(told.run()).toEqualTypeOf<Task<[void, string]>>();
});

it('they need a base of Task or Result', () => {
  // @ts-expect-error An Option has no error.
  stateT(Option).get<number>().mapErr(String);
});
