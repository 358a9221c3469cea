import { binder, defineMonad, do_, doFn, err, List, none, ok, Option } from 'do-gen';
import { Result, some, State } from 'do-gen';
import type { Kind, Monad, MonadWith, TypeLambda } from 'do-gen';
import { describe, expectTypeOf, it } from 'vitest';

class NotFound {
  readonly missing = true;
}
class Forbidden {
  readonly denied = true;
}
const parse = (text: string) => (text ? ok(text.length) : err('empty'));
const find = (id: number) =>
  id > 1 ? ok('user') : id ? err(new NotFound()) : err(new Forbidden());

describe('inference', () => {
  it('unites the errors of unannotated steps', () => {
    const result = do_(Result, function* () {
      const name = yield* find(yield* parse('x'));
      if (!name) return yield* err({ code: 'blank' });
      return name;
    });
    expectTypeOf(result).toEqualTypeOf<
      Result<string, 'empty' | NotFound | Forbidden | { readonly code: 'blank' }>
    >();
  });

  it('unites them through $ too', () => {
    const result = do_(Result, function* ($) {
      return yield* $(find(yield* $(ok(1))));
    });
    expectTypeOf(result).toEqualTypeOf<Result<string, NotFound | Forbidden>>();
  });

  it('gives a block without steps no error', () => {
    const result = do_(Result, function* () {
      return 1;
    });
    expectTypeOf(result).toEqualTypeOf<Result<number, never>>();
  });

  it('narrows after return yield* err', () => {
    const length = doFn(Result, function* (text: string | undefined) {
      if (text === undefined) return yield* err('missing');
      expectTypeOf(text).toEqualTypeOf<string>();
      return text.length;
    });
    expectTypeOf(length(undefined)).toEqualTypeOf<Result<number, 'missing'>>();
  });

  it('types Option, List and State', () => {
    expectTypeOf(
      do_(Option, function* () {
        return yield* Math.random() ? some(1) : none;
      }),
    ).toEqualTypeOf<Option<number>>();
    expectTypeOf(
      do_(List, function* ($) {
        const n = yield* $([1, 2]);
        if (n > 1) return yield* $([]);
        return `${n}`;
      }),
    ).toEqualTypeOf<List<string>>();
    expectTypeOf(
      do_(State, function* ($) {
        const n = yield* State.get<number>();
        yield* $(State.put(n + 1));
        return yield* State.pure('done');
      }),
    ).toEqualTypeOf<State<number, string>>();
  });

  it('does not flatten what is returned', () => {
    const nested = do_(Option, function* () {
      return Option.fromNullable(1);
    });
    expectTypeOf(nested).toEqualTypeOf<Option<Option<number>>>();
  });
});

describe('doFn', () => {
  it('keeps this', () => {
    const scaled = doFn(Option, function* (this: { factor: number }, n: number) {
      return this.factor * (yield* some(n));
    });
    const scale = { factor: 2, scaled };
    expectTypeOf(scale.scaled(1)).toEqualTypeOf<Option<number>>();
    // @ts-expect-error the receiver has no factor
    ({ scaled }).scaled(1);
  });

  it('keeps generics', () => {
    const head = doFn(Result, function* <T>(items: T[]) {
      const [first] = items;
      if (first === undefined) return yield* err('empty');
      return [first as T];
    });
    expectTypeOf(head(['a'])).toEqualTypeOf<Result<string[], 'empty'>>();

    const swap = doFn(State, function* <S>(next: S) {
      const previous = yield* State.get<S>();
      yield* State.put(next);
      return previous;
    });
    expectTypeOf(swap(new Date())).toEqualTypeOf<State<Date, Date>>();
  });
});

describe('any dictionary', () => {
  it('takes a block that is generic in its dictionary', () => {
    const half = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, n: number) =>
      do_(M, function* ($) {
        if (n % 2) return yield* $(M.fail('odd'));
        return yield* $(M.pure(n / 2));
      });
    expectTypeOf(half(Result, 2)).toEqualTypeOf<Result<number, 'odd'>>();
    expectTypeOf(half(Option, 2)).toEqualTypeOf<Option<number>>();
    expectTypeOf(half(List, 2)).toEqualTypeOf<List<number>>();

    const twice = <F extends TypeLambda, A, E, R>(M: Monad<F>, m: Kind<F, A, E, R>) =>
      do_(M, function* ($) {
        return [yield* $(m), yield* $(m)];
      });
    expectTypeOf(twice(State, State.get<string>())).toEqualTypeOf<State<string, string[]>>();
  });

  it('types a foreign monad through its lambda', () => {
    interface ThunkLambda extends TypeLambda {
      readonly type: () => this['value'];
    }
    const Thunk = defineMonad<ThunkLambda>({
      pure: (a) => () => a,
      bind: (m, f) => () => f(m())(),
    });
    const $ = binder(Thunk);
    const next = doFn(Thunk, function* (m: () => number) {
      return (yield* $(m)) + 1;
    });
    expectTypeOf(Thunk.map(next(Math.random), String)).toEqualTypeOf<() => string>();
  });

  it('takes a dictionary without a lambda, as unknown', () => {
    const bare = {
      pure: <A>(a: A) => ({ a }),
      bind: <A, B>(m: { a: A }, f: (a: A) => { a: B }) => f(m.a),
    };
    const boxed = do_(bare, function* ($) {
      return yield* $({ a: 1 });
    });
    expectTypeOf(boxed).toBeUnknown();
  });

  it('keeps the types of a copied dictionary', () => {
    const copied = do_({ ...Result, name: 'Copy' }, function* () {
      return yield* parse('x');
    });
    expectTypeOf(copied).toEqualTypeOf<Result<number, 'empty'>>();
  });
});

describe('mistakes do not compile', () => {
  it('a step of another monad', () => {
    // @ts-expect-error an Option in a Result block
    do_(Result, function* () {
      yield* some(1);
    });
    do_(Result, function* ($) {
      // @ts-expect-error the same through $
      yield* $(some(1));
    });
  });

  it('a plain value, a Promise or an array without $', () => {
    // @ts-expect-error a plain value
    do_(Option, function* () {
      yield 1;
    });
    do_(Result, function* ($) {
      // @ts-expect-error a Promise
      yield* $(Promise.resolve(1));
    });
    // @ts-expect-error no $
    do_(List, function* () {
      yield* [1, 2];
    });
  });

  it('a body that is async or returns no iterator', () => {
    // @ts-expect-error async
    do_(Result, async function* () {
      yield* ok(1);
    });
    // @ts-expect-error no iterator
    do_(Result, () => ok(1));
  });

  it('a dictionary without bind', () => {
    // @ts-expect-error no bind
    do_({ pure: some }, function* () {});
  });

  it('steps that disagree on the state', () => {
    // @ts-expect-error number and string
    do_(State, function* () {
      yield* State.get<number>();
      yield* State.put('text');
    });
    // @ts-expect-error the put would drop a field
    do_(State, function* () {
      yield* State.get<{ a: number; b: number }>();
      yield* State.put({ a: 1 });
    });
  });
});

describe('methods', () => {
  it('work on unannotated unions and keep literals', () => {
    expectTypeOf(parse('x').flatMap(find)).toEqualTypeOf<
      Result<string, 'empty' | NotFound | Forbidden>
    >();
    expectTypeOf(none.toResult(() => 'no number')).toEqualTypeOf<Result<never, 'no number'>>();
    expectTypeOf(find(1).mapErr(() => 'gone')).toEqualTypeOf<Result<string, 'gone'>>();
    expectTypeOf(find(1).orElse(() => ok(0))).toEqualTypeOf<Result<string | number, never>>();
    expectTypeOf(Result.try(() => 1)).toEqualTypeOf<Result<number, unknown>>();
    expectTypeOf(
      some<string | number>(1).filter((x): x is string => typeof x === 'string'),
    ).toEqualTypeOf<Option<string>>();
    expectTypeOf(State.pure(1).flatMap((n) => State.put(n))).toEqualTypeOf<State<number, void>>();
  });

  it('work in generic code', () => {
    const lengthOf = <A extends string, E>(r: Result<A, E>): Result<number, E> =>
      r.map((text) => text.length);
    const relabel = <A, E>(r: Result<A, string>, e: E): Result<A, E> => r.mapErr(() => e);
    expectTypeOf(relabel(ok(1), new NotFound())).toEqualTypeOf<Result<number, NotFound>>();
    const orNull = <A>(o: Option<A>): A | null => o.unwrapOr(null);
    expectTypeOf(lengthOf(find(1).mapErr(String))).toEqualTypeOf<Result<number, string>>();
    expectTypeOf(orNull(some(1))).toEqualTypeOf<number | null>();
  });
});

// The compiler reads a default only where the context says `never`, which would break `echo`.
it("a body's parameters are unknown unless they or the constant are annotated", () => {
  const page: (size?: number) => Result<number> = doFn(Result, function* (size = 10) {
    return size + 1;
  });
  expectTypeOf(page()).toEqualTypeOf<Result<number>>();
  const echo = doFn(Result, function* (input) {
    return input;
  });
  expectTypeOf(echo).parameters.toEqualTypeOf<[unknown]>();
});
