// Code that is generic in its monad, or in its values.
import { all, binder, do_, doFn, err, fromResult, List, ok, Option, promised } from 'do-gen';
import { Result, resultT, State, Task } from 'do-gen';
import type { Kind, MonadWith, TypeLambda } from 'do-gen';
import * as neverthrow from 'neverthrow';
import { expectTypeOf, it } from 'vitest';
import { Never } from '../support/foreign.js';

const parse = (text: string) => (text ? (+text ? ok(+text) : err('nan')) : err('empty'));

it('fromResult keeps the value and the errors', () => {
  expectTypeOf(fromResult(Task, parse(''))).toEqualTypeOf<Task<number, 'nan' | 'empty'>>();
  expectTypeOf(fromResult(Option, parse(''))).toEqualTypeOf<Option<number>>();
  expectTypeOf(fromResult(List, ok(1))).toEqualTypeOf<List<number>>();
  expectTypeOf(fromResult(Never, err('no'))).toEqualTypeOf<neverthrow.Result<never, 'no'>>();
  // @ts-expect-error State cannot fail
  fromResult(State, ok(1));
  // @ts-expect-error it takes only a Result
  fromResult(Result, Option.pure(1));

  const M = resultT(State);
  const counted = do_(M, function* () {
    return (yield* fromResult(M, parse(''))) + (yield* M.lift(State.get<number>()));
  });
  expectTypeOf(counted.run().run(0)).toEqualTypeOf<[Result<number, 'nan' | 'empty'>, number]>();
});

it('a generic block takes Results through fromResult', () => {
  const half = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, text: string) =>
    do_(M, function* ($) {
      const n = yield* $(fromResult(M, parse(text)));
      return n % 2 ? yield* $(M.fail('odd')) : n / 2;
    });
  expectTypeOf(half(Result, '')).toEqualTypeOf<Result<number, 'nan' | 'empty' | 'odd'>>();
  expectTypeOf(half(List, '')).toEqualTypeOf<List<number>>();

  const lifted = <F extends TypeLambda, A, E>(
    M: MonadWith<F, 'fail'>,
    r: Result<A, E>,
  ): Kind<F, A, E> => fromResult(M, r);
  expectTypeOf(lifted(Task, ok(1) as Result<number, 'e'>)).toEqualTypeOf<Task<number, 'e'>>();
});

it('a generic block takes a generic helper', () => {
  const positive = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, n: number) =>
    n > 0 ? M.pure(n) : M.fail('neg');
  const twice = <F extends TypeLambda>(M: MonadWith<F, 'fail'>) =>
    do_(M, function* ($) {
      return 2 * (yield* $(positive(M, 1)));
    });
  expectTypeOf(twice(Result)).toEqualTypeOf<Result<number, 'neg'>>();
});

it('within takes a doFn that is written in place', () => {
  type Tx = { id: number };
  const transaction = <A>(body: (tx: Tx) => Promise<A>) => body({ id: 1 });
  const task = Task.within(
    (body) => transaction(body),
    doFn(Task, function* (tx: Tx) {
      return tx.id || (yield* err('closed'));
    }),
  );
  expectTypeOf(task).toEqualTypeOf<Task<number, 'closed'>>();
});

it('all keeps an optional field', () => {
  const [wanted, id, age] = [Math.random() > 0.5, ok('a'), parse('')];
  type Values = { id: string; age?: number };
  const shape = { id, ...(wanted && { age }) };
  expectTypeOf(all(Result, shape)).toEqualTypeOf<Result<Values, 'nan' | 'empty'>>();
  expectTypeOf(all(Result, { id, ...(wanted && { age }) }).unwrap().age).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(Task.all(shape)).toEqualTypeOf<Task<Values, 'nan' | 'empty'>>();
  expectTypeOf(Task.all({ id, ...(wanted && { age }) })).toExtend<Task<Values, 'nan' | 'empty'>>();
  // @ts-expect-error a field that is there must be a task
  Task.all({ id, age: wanted ? age : undefined });
  // @ts-expect-error a task is no record of tasks
  Task.all(Task.pure(1));
});

it('is narrows', () => {
  const check = (u: unknown, mixed: string | Result<number, 'e'> | Option<boolean>) => {
    if (Result.is(u)) expectTypeOf(u).toEqualTypeOf<Result<unknown, unknown>>();
    if (Option.is(u)) expectTypeOf(u).toEqualTypeOf<Option<unknown>>();
    if (Result.is(mixed)) expectTypeOf(mixed).toEqualTypeOf<Result<number, 'e'>>();
    else if (Option.is(mixed)) expectTypeOf(mixed).toEqualTypeOf<Option<boolean>>();
    else expectTypeOf(mixed).toEqualTypeOf<string>();
    expectTypeOf([u].filter(Result.is)).toEqualTypeOf<Result<unknown, unknown>[]>();
  };
  check(1, '');
  const parsed = JSON.parse('1');
  if (Result.is(parsed) || Option.is(parsed)) expectTypeOf(parsed).toBeAny();
});

it('is keeps the type of what is declared as a Result or an Option, since it may be parsed JSON', () => {
  const revive = <A, E>(r: Result<A, E>) => (Result.is(r) ? r : r.ok ? ok(r.value) : err(r.error));
  const stored: Result<number, 'e'> = JSON.parse('{ "ok": true, "value": 1 }');
  expectTypeOf(revive(stored)).toExtend<Result<number, 'e'>>();
  if (!Result.is(stored)) expectTypeOf(stored).toEqualTypeOf<Result<number, 'e'>>();
  const option: Option<number> = JSON.parse('{ "some": false }');
  if (!Option.is(option)) expectTypeOf(option).toEqualTypeOf<Option<number>>();
});

it("$ reads another library's value that is generic", () => {
  interface AsyncLambda extends TypeLambda {
    readonly type: neverthrow.ResultAsync<this['value'], this['error']>;
  }
  const Async = promised<AsyncLambda>(Never, { wrap: (p) => new neverthrow.ResultAsync(p) });
  const $ = binder(Async);
  const orElse = <T>(r: neverthrow.ResultAsync<T | undefined, Error>, fallback: T) =>
    do_(Async, function* () {
      const found: T | undefined = yield* $(r);
      return found ?? fallback;
    });
  const same = <T, E>(r: neverthrow.Result<T, E>): neverthrow.Result<T[], E> =>
    do_(Never, function* ($) {
      return [yield* $(r)];
    });
  expectTypeOf(orElse(neverthrow.okAsync(1), 2)).toEqualTypeOf<
    neverthrow.ResultAsync<number, Error>
  >();
  expectTypeOf(same(neverthrow.ok(1))).toEqualTypeOf<neverthrow.Result<number[], never>>();
});
