import { all, binder, do_, doFn, err, firstOf, guard, List, map2, none, ok, Option } from 'do-gen';
import { promised, Result, some, Task, traverse } from 'do-gen';
import type { ErrorOf } from 'do-gen';
import * as E from 'fp-ts/lib/Either.js';
import * as nt from 'neverthrow';
import * as nt6 from 'neverthrow-6';
import { describe, expectTypeOf, it } from 'vitest';
import { Either, Never, Never6, Never6Async, NeverAsync } from '../support/foreign.js';

type Shape = { kind: 'dot' } | { kind: 'line' };

describe('over Result', () => {
  const Async = promised(Result);
  const $ = binder(Async);
  const find = async (id: number) => (id > 0 ? ok({ id }) : err('missing'));
  const check = (id: number) => (id > 9 ? err({ tooLarge: id }) : ok(id));
  type Errors = 'missing' | { readonly tooLarge: number };

  it('infers the value and the union of the errors', () => {
    const plain = doFn(Async, function* (n: number) {
      const { id } = yield* $(find(n));
      return (yield* check(id)) + (yield* $(check(id)));
    });
    const awaiting = doFn(Async, async function* (n: number) {
      const { id } = yield* await find(n);
      return yield* check(id);
    });
    expectTypeOf(plain(1)).toEqualTypeOf<Promise<Result<number, Errors>>>();
    expectTypeOf(awaiting(1)).toEqualTypeOf<Promise<Result<number, Errors>>>();
    expectTypeOf<ErrorOf<typeof plain>>().toEqualTypeOf<Errors>();
  });

  it('takes a value that may or may not be promised', () => {
    const block = do_(Async, function* ($) {
      return yield* $(Math.random() > 0.5 ? find(1) : err('cached'));
    });
    expectTypeOf(block).toEqualTypeOf<Promise<Result<{ id: number }, 'missing' | 'cached'>>>();
  });

  it('lets a declared type reach the return', () => {
    const shape = (): Promise<Result<Shape, 'missing'>> =>
      do_(Async, function* () {
        yield* $(find(1));
        return { kind: 'dot' };
      });
    expectTypeOf(shape).returns.resolves.toEqualTypeOf<Result<Shape, 'missing'>>();
  });

  it('has the toolkit', () => {
    type Found = { id: number };
    expectTypeOf(traverse(Async, [1], find)).toEqualTypeOf<Promise<Result<Found[], 'missing'>>>();
    expectTypeOf(all(Async, { user: find(1), n: check(1) })).toEqualTypeOf<
      Promise<Result<{ user: Found; n: number }, Errors>>
    >();
    expectTypeOf(map2(Async, find(1), check(1), ({ id }, n) => id + n)).toEqualTypeOf<
      Promise<Result<number, Errors>>
    >();
    expectTypeOf(
      firstOf(
        Async,
        () => find(1),
        () => check(1),
      ),
    ).toEqualTypeOf<Promise<Result<Found | number, Errors>>>();
    expectTypeOf(guard(Async, true, 'no')).toEqualTypeOf<Promise<Result<void, 'no'>>>();
  });

  it('refuses what is not a step', () => {
    // @ts-expect-error a Task
    $(Task.pure(1));
    // @ts-expect-error a promise of a plain value
    $(Promise.resolve(1));
    // @ts-expect-error a promise of another monad
    $(Promise.resolve(some(1)));
    // @ts-expect-error a Task
    do_(Async, function* () {
      yield* Task.pure(1);
    });
    // @ts-expect-error an Option
    do_(Async, function* () {
      yield* some(1);
    });
    // @ts-expect-error another library's Result
    do_(Async, function* () {
      yield* nt.err('no');
    });
  });
});

it('over Option', () => {
  const block = do_(promised(Option), function* ($) {
    return (yield* $(Promise.resolve(Math.random() > 0.5 ? some(1) : none))) + (yield* some(1));
  });
  expectTypeOf(block).toEqualTypeOf<Promise<Option<number>>>();
});

it("over fp-ts's Either", () => {
  const load = async (): Promise<E.Either<'io', string>> => E.right('1');
  const block = do_(promised(Either), function* ($) {
    const text = yield* $(load());
    return text ? yield* $(E.right(text.length)) : yield* $(E.left('empty' as const));
  });
  expectTypeOf(block).toEqualTypeOf<Promise<E.Either<'io' | 'empty', number>>>();
});

describe('over neverthrow 8', () => {
  const parse = (text: string): nt.Result<number, 'nan'> => nt.ok(Number(text));
  const load = (id: number): nt.ResultAsync<string, 'io'> => nt.okAsync(`${id}`);
  const save = async (): Promise<nt.Result<void, 'full'>> => nt.ok(undefined);

  it('keeps ResultAsync, and Promise<Result>', () => {
    const wrapped = do_(NeverAsync, function* ($) {
      yield* $(save());
      return yield* $(parse(yield* $(load(1))));
    });
    const plain = do_(promised(Never), function* ($) {
      return yield* $(load(1));
    });
    expectTypeOf(wrapped).toEqualTypeOf<nt.ResultAsync<number, 'nan' | 'io' | 'full'>>();
    expectTypeOf(plain).toEqualTypeOf<Promise<nt.Result<string, 'io'>>>();
    expectTypeOf(traverse(NeverAsync, [1], load)).toEqualTypeOf<nt.ResultAsync<string[], 'io'>>();
  });

  it('takes its iterable values without $', () => {
    const sync = doFn(Never, function* (text: string) {
      const n = yield* parse(text);
      return n > 9 ? yield* nt.err('large') : n;
    });
    const later = doFn(NeverAsync, async function* (id: number) {
      yield* await save();
      return yield* sync(yield* load(id));
    });
    expectTypeOf(sync('')).toEqualTypeOf<nt.Result<number, 'nan' | 'large'>>();
    expectTypeOf(later(1)).toEqualTypeOf<nt.ResultAsync<number, 'nan' | 'large' | 'io' | 'full'>>();
    // @ts-expect-error they are not steps of another monad
    do_(Either, function* () {
      yield* parse('');
    });
    // @ts-expect-error an array still needs it
    do_(List, function* () {
      yield* [[1]];
    });
  });

  it("takes the steps of the base's helpers", () => {
    const $ = binder(Never);
    function* helper() {
      return yield* $(parse(''));
    }
    const block = do_(NeverAsync, function* () {
      return yield* helper();
    });
    expectTypeOf(block).toEqualTypeOf<nt.ResultAsync<number, 'nan'>>();
  });

  it('lets a declared type reach the return', () => {
    const shape: (id: number) => nt.ResultAsync<Shape, 'io'> = doFn(NeverAsync, function* (id) {
      return { kind: id > 0 ? 'line' : 'dot' };
    });
    expectTypeOf(shape(1)).toEqualTypeOf<nt.ResultAsync<Shape, 'io'>>();
  });
});

it('over neverthrow 6', () => {
  const parse = (text: string): nt6.Result<number, 'nan'> => nt6.ok(Number(text));
  const load = (): nt6.ResultAsync<string, 'io'> => nt6.okAsync('1');
  const wrapped = do_(Never6Async, async function* ($) {
    const n = yield* $(parse(yield* $(load())));
    return n > 9 ? yield* $(nt6.err('large' as const)) : n;
  });
  const plain = do_(promised(Never6), function* ($) {
    return yield* $(load());
  });
  expectTypeOf(wrapped).toEqualTypeOf<nt6.ResultAsync<number, 'nan' | 'io' | 'large'>>();
  expectTypeOf(plain).toEqualTypeOf<Promise<nt6.Result<string, 'io'>>>();
});
