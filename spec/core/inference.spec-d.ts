import {
  all,
  do_,
  doFn,
  err,
  firstOf,
  foldM,
  guard,
  kleisli,
  map2,
  ok,
  Result,
  resultT,
} from 'do-gen';
import { Option, some, State, stateT, Task, traverse } from 'do-gen';
import type {
  ErrorOf,
  ResultT,
  ResultTLambda,
  Stack,
  Step,
  ResultLambda,
  TaskLambda,
  ValueOf,
} from 'do-gen';
import { describe, expectTypeOf, it } from 'vitest';

type Small = { a: 1 };
type Large = { a: 1; name: string };
declare const flag: boolean;
declare const anything: unknown;

describe('steps that disagree on the state', () => {
  it('are refused by every combinator of State', () => {
    const [put, get] = [State.put<Small>({ a: 1 }), State.get<Large>()];
    // @ts-expect-error the put drops the name
    all(State, [put, get]);
    // @ts-expect-error the same in a record
    all(State, { put, get });
    // @ts-expect-error the same
    map2(State, put, get, () => 1);
    // @ts-expect-error the same
    map2(State, get, put, () => 1);
    // @ts-expect-error the same
    traverse(State, [1], (n) => (n ? put : get));
    // @ts-expect-error the same
    foldM(State, [1], 0, (n) => (n ? put.map(() => n) : get.map(() => n)));
    const [putting, getting] = [() => put, () => get];
    // @ts-expect-error the same
    kleisli(State, putting, getting);
    // @ts-expect-error the same
    State.bind(put, getting);
    // @ts-expect-error the same
    put.flatMap(getting);
    // @ts-expect-error the same
    get.flatMap(putting);
    const functions = put.map(() => (large: Large) => large);
    // @ts-expect-error the same
    State.ap(functions, get);
    // @ts-expect-error the same
    State.flatten(put.map(getting));
  });

  it('are refused by every combinator of stateT', () => {
    const P = stateT(Result);
    const [put, get] = [P.put<Small>({ a: 1 }), P.get<Large>()];
    const [putting, getting] = [() => put, () => get];
    // @ts-expect-error the put drops the name
    all(P, [put, get]);
    // @ts-expect-error the same
    map2(P, put, get, () => 1);
    // @ts-expect-error the same
    traverse(P, [1], (n) => (n ? put : get));
    // @ts-expect-error the same
    kleisli(P, putting, getting);
    // @ts-expect-error the same
    firstOf(P, putting, getting);
    // @ts-expect-error the same
    P.bind(put, getting);
    // @ts-expect-error the same
    P.alt(put, getting);
    // @ts-expect-error the same
    put.flatMap(getting);
    // @ts-expect-error the same
    get.flatMap(putting);
  });

  it('include a write of unknown', () => {
    const put = State.put(anything);
    const inner = do_(State, function* () {
      yield* put;
    });
    for (const write of [put, put.map(() => {}), inner] as const)
      expectTypeOf(write.run(1)[0]).toBeVoid();
    // @ts-expect-error the state may be no string
    do_(State, function* () {
      yield* State.put(anything);
      yield* State.get<string>();
    });
    // @ts-expect-error the same through a block
    all(State, [inner, State.get<string>()]);
    // @ts-expect-error the same through flatMap
    put.flatMap(() => State.get<string>());
    // @ts-expect-error the same with modify
    all(State, [State.modify(() => anything), State.get<string>()]);
    const P = stateT(Result);
    // @ts-expect-error the same in stateT
    all(P, [P.put(anything), P.get<string>()]);
  });

  it('leave steps that agree alone', () => {
    const P = stateT(Result);
    expectTypeOf(all(State, [State.put(1), State.pure('a'), State.get<number>()])).toEqualTypeOf<
      State<number, [void, string, number]>
    >();
    expectTypeOf(traverse(State, [1], State.put)).toEqualTypeOf<State<number, void[]>>();
    expectTypeOf(
      P.pure(1)
        .flatMap(P.put)
        .flatMap(() => P.fail('e'))
        .run(0),
    ).toEqualTypeOf<Result<[never, number], 'e'>>();
    const untyped = do_(State, function* () {
      yield* State.put(yield* State.get());
      yield* State.put(JSON.parse('1'));
    });
    expectTypeOf(untyped.run(anything)[0]).toBeVoid();
    expectTypeOf(State.put(anything)).toExtend<State<unknown, void>>();
    expectTypeOf(State.get().flatMap(State.put).run(anything)[0]).toBeVoid();
    const on: State<number, void> = State.modify((n) => n + 1);
    const generic = <S>(s: S): [State<S, [S, void]>, State<S, void>, Result<[S, S]>] => [
      all(State, [State.get<S>(), State.put(s)]),
      State.modify((old: S) => old).flatMap(() => State.put(s)),
      P.put(s)
        .flatMap(() => P.get<S>())
        .run(s),
    ];
    expectTypeOf(generic(on)[1]).toEqualTypeOf<State<typeof on, void>>();
  });
});

describe('resultT', () => {
  const M = resultT(Task);
  const network = M.lift(Task.fail('network'));

  it("keeps the base's error beside an own error of type unknown", () => {
    const block = do_(M, function* () {
      if (flag) yield* network;
      return flag ? yield* M.from(Task.pure(Result.try(() => 1))) : yield* M.fail(anything);
    });
    type Kept<A> = Task<Result<A, unknown>, 'network'>;
    expectTypeOf(block.run()).toEqualTypeOf<Kept<number>>();
    expectTypeOf(network.flatMap(() => M.fail(anything)).run()).toEqualTypeOf<Kept<never>>();
    expectTypeOf(M.fail(anything).run()).toEqualTypeOf<Task<Result<never, unknown>>>();
    const recovered = M.orElse(block, (error) => M.pure(expectTypeOf(error).toBeUnknown() && 1));
    expectTypeOf(recovered.run()).toEqualTypeOf<Task<Result<number>, 'network'>>();
    const declared: ResultT<TaskLambda, number, unknown> = block;
    expectTypeOf(declared.run()).toEqualTypeOf<Task<Result<number, unknown>, unknown>>();
  });

  it('keeps other errors as they are, also through a callback', () => {
    const viaCallback = M.pure(new Error()).flatMap(M.fail);
    expectTypeOf(viaCallback.run()).toEqualTypeOf<Task<Result<never, Error>>>();
    expectTypeOf(M.fail({} as object).run()).toEqualTypeOf<Task<Result<never, object>>>();
    expectTypeOf(M).toExtend<Stack<ResultTLambda<TaskLambda>, 'fail' | 'alt'>>();
    expectTypeOf(stateT(M).fail('e').run(0).run()).toEqualTypeOf<
      Task<Result<[never, unknown], 'e'>>
    >();
  });

  it('stays usable in generic code', () => {
    const failing = <E>(e: E): ResultT<TaskLambda, never, E> => M.fail(e);
    const running = <E>(e: E): Task<Result<never, E>, unknown> => M.fail(e).run();
    expectTypeOf([failing(1).run(), running(1)]).toExtend<Task<Result<never, number>, unknown>[]>();
  });
});

describe('context', () => {
  it('ok keeps its generics as a callback', () => {
    expectTypeOf(all(Result, [1, 2].map(ok))).toEqualTypeOf<Result<number[]>>();
    expectTypeOf(ok()).toExtend<Result<void>>();
    const generic = <A>(a: A): Result<A> => ok(a);
    const literal: Result<{ kind: 'a' }> = ok({ kind: 'a' });
    expectTypeOf(generic(literal)).toEqualTypeOf<Result<typeof literal>>();
    // @ts-expect-error there is no number
    const _: Result<number> = ok();
  });

  it('a declared type reaches what a block returns', () => {
    type Shape = { kind: 'a' | 'b' };
    const inline = (): Result<Shape, 'e'> =>
      do_(Result, function* () {
        if (flag) return yield* err('e');
        return { kind: 'a' };
      });
    const withBinder = (): Option<Shape> =>
      do_(Option, function* ($) {
        yield* $(some(1));
        return { kind: 'a' };
      });
    const named: (n: number) => Task<Shape> = doFn(Task, function* (n) {
      return n ? { kind: 'a' } : { kind: 'b' };
    });
    const inTask = (): Task<Shape> =>
      do_(Task, function* () {
        return { kind: 'a' };
      });
    const sync: (n: number) => Result<Shape> = doFn(Result, function* (n) {
      return n ? { kind: 'a' } : { kind: 'b' };
    });
    const wrong = (): Result<Shape> =>
      // @ts-expect-error there is no such kind
      do_(Result, function* () {
        return { kind: 'c' };
      });
    expectTypeOf([inline, withBinder, named, inTask, sync, wrong]).toBeArray();
  });

  it("an error's arrays are not readonly", () => {
    type Invalid = { fields: string[] };
    const check = (name: string): Task<number, Invalid> =>
      do_(Task, function* () {
        if (flag) return yield* err({ fields: [name] });
        yield* guard(Task, flag, { fields: [name] });
        yield* Task.try(
          () => 1,
          () => ({ fields: [name] }),
        );
        return yield* Task.fail({ fields: [] });
      });
    expectTypeOf(check('')).toEqualTypeOf<Task<number, Invalid>>();
  });

  it('an error class is kept beside one that it resembles', () => {
    class Missing extends Error {}
    class Throttled extends Error {
      wait = 1;
    }
    const _both = do_(Task, function* () {
      if (flag) yield* err(new Missing());
      if (flag) yield* err(new Throttled());
    });
    expectTypeOf<Extract<ErrorOf<typeof _both>, { wait: number }>>().toEqualTypeOf<Throttled>();
  });

  it('the types of do_ and doFn can be taken apart', () => {
    const _forwarding = (...args: Parameters<typeof do_>) => do_(...args);
    expectTypeOf(Result).toExtend<Parameters<typeof _forwarding>[0]>();
    expectTypeOf<ReturnType<typeof doFn>>().toBeFunction();
    // @ts-expect-error this is no Result of do-gen
    expectTypeOf<ErrorOf<() => { error: 1 }>>();
  });

  it('a wrapper may be generic in its steps', () => {
    const logged = <Y extends Step<ResultLambda, unknown>, A>(body: () => Generator<Y, A>) =>
      do_(Result, body);
    expectTypeOf(
      logged(function* () {
        return yield* ok(1);
      }),
    ).toEqualTypeOf<Result<number>>();
  });
});

it('ValueOf and ErrorOf name the parts of a Result, a Task or a function', () => {
  const parse = (text: string) => (text ? ok(1) : flag ? err('a') : err('b'));
  const _load = async () => parse('');
  const _task = doFn(Task, function* (text: string) {
    return `${yield* parse(text)}`;
  });
  expectTypeOf<[ValueOf<typeof parse>, ErrorOf<typeof parse>]>().toEqualTypeOf<
    [number, 'a' | 'b']
  >();
  expectTypeOf<[ValueOf<typeof _load>, ErrorOf<typeof _load>]>().toEqualTypeOf<
    [number, 'a' | 'b']
  >();
  expectTypeOf<[ValueOf<typeof _task>, ErrorOf<typeof _task>]>().toEqualTypeOf<
    [string, 'a' | 'b']
  >();
  expectTypeOf<[ValueOf<Task<1, 2>>, ErrorOf<Result<1, 2>>]>().toEqualTypeOf<[1, 2]>();
  expectTypeOf(Result.partition([''].map(parse))).toEqualTypeOf<[number[], ('a' | 'b')[]]>();
});
