import { binder, do_, doFn, err, List, ok, Option, Parser, promised, Reader } from 'do-gen';
import { Result, Seq, some, State, stateT, Task } from 'do-gen';
import type { Kind, MonadWith, TypeLambda } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

declare const parse: (text: string) => Result<number, 'bad'>;
declare const flag: boolean;

it('has the types that $ gives', () => {
  expectTypeOf(
    do_(Result, function* ($) {
      const n = yield* $.once(() => parse('1'));
      return n + (yield* $.once(() => (flag ? ok(1) : err('no'))));
    }),
  ).toEqualTypeOf<Result<number, 'bad' | 'no'>>();
  expectTypeOf(
    do_(Option, function* ($) {
      return yield* $.once(() => some('a'));
    }),
  ).toEqualTypeOf<Option<string>>();
  expectTypeOf(
    do_(List, function* ($) {
      const n = yield* $.once(() => [1, 2]);
      const side = yield* $.once(() => ['heads', 'tails'] as const);
      return { n, side };
    }),
  ).toEqualTypeOf<List<{ n: number; side: 'heads' | 'tails' }>>();
  expectTypeOf(
    do_(Seq, function* ($) {
      return (yield* $.once(() => new Set(['a']))).length + (yield* $.once(() => Seq.range(0)));
    }),
  ).toEqualTypeOf<Seq<number>>();
  expectTypeOf(
    do_(Task, function* ($) {
      yield* $.once(() => parse('1'));
      return yield* $.once(() => Task.pure(true));
    }),
  ).toEqualTypeOf<Task<boolean, 'bad'>>();
  expectTypeOf(
    do_(Reader, function* ($) {
      return yield* $.once(() => Reader.ask<{ port: number }>());
    }).run({ port: 1 }),
  ).toEqualTypeOf<{ port: number }>();
  expectTypeOf(
    do_(Parser, function* ($) {
      return yield* $.once(() => Parser.regex(/a/));
    }),
  ).toEqualTypeOf<Parser<string>>();
});

it('takes a union of arrays, as $ does', () => {
  expectTypeOf(
    do_(List, function* ($) {
      const way = yield* $.once(() =>
        flag ? [{ kind: 'walk' as const, metres: 1 }] : [{ kind: 'ride' as const, line: 'x' }],
      );
      expectTypeOf(way.kind).toEqualTypeOf<'walk' | 'ride'>();
      return yield* $(flag ? [1] : ['x']);
    }),
  ).toEqualTypeOf<List<number | string>>();
});

it('takes a promise in promised, and an array or a State in a transformer', async () => {
  const later = do_(promised(Result), function* ($) {
    return yield* $.once(async () => parse('1'));
  });
  expectTypeOf(await later).toEqualTypeOf<Result<number, 'bad'>>();

  const search = do_(stateT(List), function* ($) {
    const total = yield* $.once(() => State.get<number>());
    return `${total}${yield* $.once(() => ['a', 'b'])}`;
  });
  expectTypeOf(search.run(0)).toEqualTypeOf<List<[string, number]>>();
  // @ts-expect-error The state is a number.
  search.run('0');
});

it('serves a block for any monad, and a recursive one', () => {
  const twice = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, m: () => Kind<F, number, 'e'>) =>
    do_(M, function* ($) {
      if (flag) yield* $.once(() => M.fail('other'));
      return 2 * (yield* $.once(m));
    });
  expectTypeOf(twice(Result, () => ok(1))).toEqualTypeOf<Result<number, 'e' | 'other'>>();

  const wrapped = <A, E>(make: () => Result<A, E>) =>
    do_(Result, function* ($) {
      return [yield* $.once(make)];
    });
  expectTypeOf(wrapped(() => parse('1'))).toEqualTypeOf<Result<number[], 'bad'>>();

  const $ = binder(List);
  const bits: (n: number) => List<string> = doFn(List, function* (n: number) {
    if (n === 0) return '';
    const rest = yield* $.once(() => bits(n - 1));
    expectTypeOf(rest).toEqualTypeOf<string>();
    return rest + (yield* $(['0', '1']));
  });
});

it('is only a step, and only of its own monad', () => {
  const $ = binder(Result);
  // @ts-expect-error It is not the Result itself.
  $.once(() => ok(1)).unwrap();
  // @ts-expect-error An Option is not a step of Result.
  $.once(() => some(1));
  // @ts-expect-error It takes a function.
  $.once(ok(1));
  // @ts-expect-error The function gets no argument.
  $.once(parse);
});
