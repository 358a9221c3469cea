import { all, binder, do_, doFn, firstOf, guard, ok, shortCircuit, traverse } from 'do-gen';
import type { TypeLambda } from 'do-gen';
import * as Effect from 'effect/Result';
import * as E from 'fp-ts/lib/Either.js';
import * as neverthrow from 'neverthrow';
import * as myth from 'true-myth/result';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { Either, Myth, Never, Parsed } from '../support/foreign.js';

class Missing {
  readonly missing = true;
}
class Denied {
  readonly denied = true;
}

it('unites the errors of neverthrow', () => {
  const { ok, err } = neverthrow;
  const find = (id: number) => (id > 1 ? ok('user') : id ? err(new Missing()) : err(new Denied()));
  const parse = (text: string): neverthrow.Result<number, 'nan'> => ok(Number(text));
  const $ = binder(Never);
  const load = doFn(Never, function* (text: string) {
    const name = yield* $(find(yield* $(parse(text))));
    yield* $(guard(Never, name !== 'root', 'reserved'));
    return name ? name : yield* $(err('blank'));
  });
  type Errors = 'nan' | Missing | Denied | 'reserved' | 'blank';
  expectTypeOf(load('')).toEqualTypeOf<neverthrow.Result<string, Errors>>();
  expectTypeOf(traverse(Never, [1], find)).toEqualTypeOf<
    neverthrow.Result<string[], Missing | Denied>
  >();
  const generic = <A, Err>(m: neverthrow.Result<A, Err>): neverthrow.Result<A[], Err> =>
    do_(Never, function* ($) {
      return [yield* $(m)];
    });
  expectTypeOf(generic(parse(''))).toEqualTypeOf<neverthrow.Result<number[], 'nan'>>();
});

it('unites the errors of fp-ts', () => {
  const find = (id: number): E.Either<Missing, string> => E.right(`${id}`);
  const block = do_(Either, function* ($) {
    const name = yield* $(find(yield* $(E.right(1))));
    return name ? name : yield* $(E.left(new Denied()));
  });
  expectTypeOf(block).toEqualTypeOf<E.Either<Missing | Denied, string>>();
  const n = E.right(1);
  expectTypeOf(all(Either, { name: find(1), n })).toEqualTypeOf<
    E.Either<Missing, { name: string; n: number }>
  >();
  expectTypeOf(
    firstOf(
      Either,
      () => find(1),
      () => block,
    ),
  ).toEqualTypeOf<typeof block>();
  const generic = <A, Err>(m: E.Either<Err, A>): E.Either<Err, A[]> =>
    do_(Either, function* ($) {
      return [yield* $(m)];
    });
  expectTypeOf(generic(find(1))).toEqualTypeOf<E.Either<Missing, string[]>>();
});

it('unites the errors of true-myth', () => {
  const find = (id: number): myth.Result<string, Missing> => myth.ok(`${id}`);
  const block = do_(Myth, function* ($) {
    const name = yield* $(find(yield* $(myth.ok(1))));
    return name ? name : yield* $(myth.err(new Denied()));
  });
  expectTypeOf(block).toEqualTypeOf<myth.Result<string, Missing | Denied>>();
});

it("unites the errors of zod's safeParse", () => {
  const block = do_(Parsed, function* ($) {
    const n = yield* $(z.number().safeParse(1));
    const text = yield* $({ success: true, data: 'text' });
    return n ? text.repeat(n) : yield* $({ success: false, error: new Missing() });
  });
  expectTypeOf(block).toEqualTypeOf<Parsed<string, z.ZodError<number> | Missing>>();
});

it("finds the success among Effect's cases", () => {
  interface EffectLambda extends TypeLambda {
    readonly type: Effect.Result<this['value'], this['error']>;
  }
  const M = shortCircuit<EffectLambda>({
    pure: Effect.succeed,
    succeeded: Effect.isSuccess,
    unwrap: (result) => result.success,
  });
  expectTypeOf(M.pure(1)).toEqualTypeOf<Effect.Result<number, never>>();
});

it('refuses other steps, and guard without fail', () => {
  do_(Never, function* ($) {
    // @ts-expect-error do-gen's own Result
    yield* $(ok(1));
    // @ts-expect-error an Either
    yield* $(E.right(1));
  });
  interface NullableLambda extends TypeLambda {
    readonly type: this['value'] | undefined;
  }
  const Nullable = shortCircuit<NullableLambda>({
    pure: (value) => value,
    succeeded: (value) => value !== undefined,
    unwrap: (value) => value,
  });
  // @ts-expect-error it has no fail
  guard(Nullable, true);
  const found = do_(Nullable, function* ($) {
    return (yield* $([1].at(0))) + 1;
  });
  expectTypeOf(found).toEqualTypeOf<number | undefined>();
});

it("a declared type of another library reaches a block's return", () => {
  type Shape = { kind: 'dot' } | { kind: 'line' };
  const never = (): neverthrow.Result<Shape, 'e'> =>
    do_(Never, function* () {
      return { kind: 'dot' };
    });
  const either: (n: number) => E.Either<'e', Shape> = doFn(Either, function* (n) {
    return { kind: n > 0 ? 'line' : 'dot' };
  });
  const parsed: Parsed<Shape, 'e'> = do_(Parsed, function* () {
    return { kind: 'dot' };
  });
  expectTypeOf([never, either, parsed]).not.toBeAny();
});
