import { do_, doFn, err, Identity, List, ok, optionT, readerT, Result, resultT } from 'do-gen';
import { State, stateT, Task, writerT } from 'do-gen';
import type { Option, ResultLambda, StateT } from 'do-gen';
import { describe, expectTypeOf, it } from 'vitest';

describe('transformers', () => {
  it('infer a block from the state named once', () => {
    const P = stateT(Result);
    const next = do_(P, function* () {
      const n = yield* P.get<number>();
      if (n > 9) return yield* P.fail('overflow');
      yield* P.put(n + 1);
      return yield* P.lift(n ? ok('text') : err('zero'));
    });
    expectTypeOf(next.run(0)).toEqualTypeOf<Result<[string, number], 'overflow' | 'zero'>>();
    expectTypeOf(next).toExtend<StateT<ResultLambda, number, string, 'overflow' | 'zero'>>();
    expectTypeOf(P.alt(next, () => P.pure(1)).run(0)).toEqualTypeOf<
      Result<[string | number, number], 'overflow' | 'zero'>
    >();
    // @ts-expect-error the steps disagree on the state
    do_(P, function* () {
      yield* next;
      yield* P.put('text');
    });
  });

  it('fix the state or environment with typed', () => {
    const P = stateT(Result).typed<'on' | 'off'>();
    const toggle = do_(P, function* () {
      yield* P.put('on');
      yield* P.modify((s) => (s === 'on' ? 'off' : 'on'));
      return yield* P.fail('broken');
    });
    expectTypeOf(toggle.run('on')).toEqualTypeOf<Result<[never, 'on' | 'off'], 'broken'>>();

    const App = readerT(Task).typed<{ port: number }>();
    const port = App.local(
      (env) => ({ port: env.port + 1 }),
      App.asks((env) => env.port),
    );
    expectTypeOf(port.run({ port: 1 })).toEqualTypeOf<Task<number>>();
  });

  it('take Tasks and Results in readerT(Task), and recover', () => {
    const App = readerT(Task);
    const m = do_(App, function* () {
      const { port } = yield* App.ask<{ port: number }>();
      yield* Task.sleep(port);
      return port ? yield* ok('up') : yield* err('down');
    });
    const env = { port: 1 };
    const limited = m.mapBase((task) => Task.timeout(task, 1, () => 'late'));
    expectTypeOf(limited.run(env)).toEqualTypeOf<Task<string, 'down' | 'late'>>();
    expectTypeOf(limited.orElse((e) => (e === 'late' ? ok(0) : err(e))).run(env)).toEqualTypeOf<
      Task<string | number, 'down'>
    >();
    expectTypeOf(
      m
        .mapErr(() => 'gone')
        .flatMap(() => Task.sleep(1))
        .run(env),
    ).toEqualTypeOf<Task<void, 'gone'>>();
    const both = App.typed<typeof env>().withRun((run) => Task.all([run(m), run(limited)]));
    expectTypeOf(both.run(env)).toEqualTypeOf<Task<[string, string], 'down' | 'late'>>();
    // @ts-expect-error the environment is still needed
    limited.run({});
    // @ts-expect-error a List has no error to recover from
    readerT(List)
      .ask()
      .orElse(() => readerT(List).ask());
  });

  it('keep the needs of each layer apart', () => {
    const R = readerT(Task);
    const M = stateT(R);
    const step = doFn(M, function* () {
      const { a } = yield* M.lift(R.ask<{ a: string }>());
      const { b } = yield* M.lift(R.ask<{ b: string }>());
      yield* M.lift(R.lift(Task.fail('io')));
      return a + b + (yield* M.get<number>());
    });
    expectTypeOf(step().run(0).run({ a: '', b: '' })).toEqualTypeOf<Task<[string, number], 'io'>>();
    // @ts-expect-error b is missing
    step().run(0).run({ a: '' });
  });

  it("keep resultT's errors apart from its base's", () => {
    const M = resultT(Task);
    const m = do_(M, function* () {
      const n = yield* M.lift(
        Task.try(
          async () => 1,
          () => 'io',
        ),
      );
      return n ? yield* M.from(Task.pure(ok('a'))) : yield* M.fail('zero');
    });
    expectTypeOf(m.run()).toEqualTypeOf<Task<Result<string, 'zero'>, 'io'>>();
    expectTypeOf(M.orElse(m, (e) => M.pure(e.length)).run()).toEqualTypeOf<
      Task<Result<string | number>, 'io'>
    >();
  });

  it('type optionT and writerT', () => {
    const O = optionT(State);
    const o = do_(O, function* () {
      return (yield* O.lift(State.get<number>())) || (yield* O.fail());
    });
    expectTypeOf(o.run()).toEqualTypeOf<State<number, Option<number>>>();

    const W = writerT(List, { empty: '', combine: (a: string, b: string) => a + b });
    const w = do_(W, function* () {
      yield* W.tell('a');
      return yield* W.lift([1]);
    });
    expectTypeOf(w.run()).toEqualTypeOf<List<[number, string]>>();
  });

  it('refuse a step that no layer takes, and fail over a base without it', () => {
    // @ts-expect-error Result takes no Task
    do_(stateT(Result), function* () {
      yield* Task.pure(1);
    });
    // @ts-expect-error another stack
    do_(stateT(Result), function* () {
      yield* stateT(List).get<number>();
    });
    // @ts-expect-error Identity cannot fail
    stateT(Identity).fail('e');
  });
});
