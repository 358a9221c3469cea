import {
  all,
  do_,
  doFn,
  err,
  fromResult,
  guard,
  Identity,
  List,
  none,
  ok,
  optionT,
  Reader,
} from 'do-gen';
import { Monoid, promised, readerT, Result, resultT, Seq, some, State, stateT } from 'do-gen';
import { Task, traverse, writerT } from 'do-gen';
import type { ListLambda, Monad, Option, StateT, TypeLambda } from 'do-gen';
import { expectTypeOf, it } from 'vitest';
import { Never } from '../support/foreign.js';

type Row = { id: string };
declare const parseRow: (line: string) => Result<Row, 'empty'>;
declare const remember: (id: string) => State<string[], boolean>;
declare const load: Task<number, 'io'>;
declare const vague: Result<number, unknown>;

function* body(line: string) {
  const row = yield* parseRow(line);
  const isNew = yield* remember(row.id);
  if (!isNew) return yield* err('duplicate');
  return row;
}
type Errors = 'empty' | 'duplicate';

it('types one body in three transformers', () => {
  expectTypeOf(doFn(resultT(State), body)('').run()).toEqualTypeOf<
    State<string[], Result<Row, Errors>>
  >();
  expectTypeOf(doFn(stateT(Result), body)('').run([])).toEqualTypeOf<
    Result<[Row, string[]], Errors>
  >();
  expectTypeOf(doFn(stateT(Task), body)('').run([])).toEqualTypeOf<Task<[Row, string[]], Errors>>();
});

it('gives each error and need to the outermost layer that takes the step', () => {
  const M = readerT(resultT(writerT(stateT(Task), Monoid.sum)));
  const m = do_(M, function* () {
    const { line } = yield* Reader.ask<{ line: string }>();
    yield* load;
    return yield* body(line);
  });
  expectTypeOf(m.run({ line: '' }).run().run().run([])).toEqualTypeOf<
    Task<[[Result<Row, Errors>, number], string[]], 'io'>
  >();
  // @ts-expect-error The environment lacks a line.
  m.run({});
  // @ts-expect-error The state is not a number.
  m.run({ line: '' }).run().run().run(0);

  const maybe = do_(optionT(Result), function* () {
    return (yield* parseRow('')).id ? yield* some(1) : yield* none;
  });
  expectTypeOf(maybe.run()).toEqualTypeOf<Result<Option<number>, 'empty'>>();
  const unknownError = do_(resultT(Task), function* () {
    return (yield* vague) + (yield* load);
  });
  expectTypeOf(unknownError.run()).toEqualTypeOf<Task<Result<number, unknown>, 'io'>>();
});

it('checks the state, through a base too', () => {
  const [S, R, Tower] = [stateT(Result), resultT(State), readerT(optionT(stateT(Task)))] as const;
  function* disagreeing() {
    yield* State.put<number | string>('text');
    yield* State.get<number>();
  }
  // @ts-expect-error In the layer itself.
  do_(S, disagreeing);
  // @ts-expect-error In the base.
  do_(R, disagreeing);
  // @ts-expect-error Two layers down.
  do_(Tower, disagreeing);
  // @ts-expect-error Against a step of the transformer.
  do_(S, function* () {
    yield* State.put<number | string>('text');
    yield* S.get<number>();
  });
  // @ts-expect-error Against a lifted step.
  do_(R, function* () {
    yield* State.put<number | string>('text');
    yield* R.lift(State.get<number>());
  });
  // @ts-expect-error In the toolkit.
  all(R, [State.put<number | string>('text'), State.get<number>()]);
  // @ts-expect-error In flatMap.
  S.get<number>().flatMap(() => State.put<number | string>('text'));
});

it('takes plain steps in the toolkit, and in flatMap of stateT and readerT', () => {
  expectTypeOf(traverse(stateT(Result), ['a'], remember).run([])).toEqualTypeOf<
    Result<[boolean[], string[]], never>
  >();
  expectTypeOf(all(resultT(Task), [load, parseRow('')]).run()).toEqualTypeOf<
    Task<Result<[number, Row], 'empty'>, 'io'>
  >();
  expectTypeOf(stateT(Task).get<string>().flatMap(parseRow).run('')).toEqualTypeOf<
    Task<[Row, string], 'empty'>
  >();
  const port = readerT(Task)
    .pure(1)
    .flatMap(() => Reader.ask<{ port: number }>());
  expectTypeOf(port.run).parameter(0).toEqualTypeOf<{ port: number }>();
});

it('takes the choices of List and Seq through $', () => {
  const m = do_(stateT(List), function* ($) {
    return yield* remember(yield* $(['a', 'b']));
  });
  expectTypeOf(m.run([])).toEqualTypeOf<List<[boolean, string[]]>>();
  const lazy = do_(resultT(stateT(Seq)), function* ($) {
    return yield* $(new Set([1]));
  });
  expectTypeOf(lazy.run().run(0)).toEqualTypeOf<Seq<[Result<number, never>, unknown]>>();
});

it('keeps a generic state, error or base', () => {
  const swap = <S, E>(next: Result<S, E>) =>
    do_(stateT(Result), function* () {
      const state = yield* State.get<S>();
      yield* State.put(yield* next);
      return state;
    });
  expectTypeOf(swap(parseRow('')).run({ id: '' })).toEqualTypeOf<Result<[Row, Row], 'empty'>>();
  const count = <F extends TypeLambda>(base: Monad<F>) =>
    do_(stateT(base), function* () {
      return yield* State.get<number>();
    });
  expectTypeOf(count(List).run(0)).toEqualTypeOf<List<[number, number]>>();
});

it('asks for lift where it cannot be exact', () => {
  const Inner = stateT(Result);
  // @ts-expect-error The block would have two states.
  do_(stateT(Inner), function* () {
    yield* Inner.get<number>();
  });
  do_(stateT(Identity), function* ($) {
    // @ts-expect-error Identity has no is.
    yield* $(1);
  });
  do_(stateT(Seq), function* ($) {
    // @ts-expect-error A string.
    yield* $('ab');
  });
  do_(stateT(Never), function* ($) {
    // @ts-expect-error The lambda does not say whether the dictionary has is.
    yield* $(Never.pure(1));
  });
  do_(stateT(promised(Result)), function* ($) {
    yield* ok(1);
    // @ts-expect-error A promise.
    yield* $(Promise.resolve(ok(1)));
  });
});

it('joins a failure and a write in flatMap', () => {
  const S = stateT(Result).typed<string>();
  const m = S.get().flatMap((s) => (s === '' ? S.fail('end') : S.put(s)));
  expectTypeOf(m.run('')).toEqualTypeOf<Result<[void, string], 'end'>>();
});

it('tracks no error that the base drops', () => {
  const M = stateT(List);
  const m: StateT<ListLambda, string, void> = do_(M, function* () {
    yield* guard(M, (yield* M.get<string>()) !== '');
    yield* fromResult(M, parseRow(''));
    yield* M.fail('no');
  });
  const kept = guard(stateT(Never), false, 'no');
  expectTypeOf(kept).toExtend<Iterable<{ error: 'no' }>>();
  expectTypeOf(kept).not.toExtend<Iterable<{ error: never }>>();
  expectTypeOf(m.run('')).toEqualTypeOf<List<[void, string]>>();
});
