import { all, combineAll, do_, err, firstOf, foldM, foldMap, guard, kleisli, Lens } from 'do-gen';
import { List, map2, Monoid, none, ok, Option, Reader, Result, Seq, some, State } from 'do-gen';
import { stateT, Task, traverse } from 'do-gen';
import type { Kind, Monad, MonadWith, SchemaIssue, TypeLambda } from 'do-gen';
import * as v from 'valibot';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const parse = (text: string) => (text ? ok(text.length) : err(new RangeError()));
const even = (n: number) => (n % 2 ? err('odd') : n ? ok(true) : err(new Date()));

describe('functions of any dictionary', () => {
  it('traverse', () => {
    expectTypeOf(traverse(Result, [1], even)).toEqualTypeOf<Result<boolean[], 'odd' | Date>>();
    expectTypeOf(traverse(List, [1], (n) => [`${n}`])).toEqualTypeOf<List<string[]>>();
    expectTypeOf(traverse(Seq, [1], (n) => new Set([n]))).toEqualTypeOf<Seq<number[]>>();
    expectTypeOf(traverse(State, ['a'], (s) => State.put(s))).toEqualTypeOf<
      State<string, void[]>
    >();
    expectTypeOf(traverse(Task, ['a'], parse)).toEqualTypeOf<Task<number[], RangeError>>();
    const P = stateT(Result);
    expectTypeOf(traverse(P, [1], (n) => P.put(n)).run(0)).toEqualTypeOf<
      Result<[void[], number]>
    >();
    // @ts-expect-error an Option under Result
    traverse(Result, [1], some);
  });

  it('all keeps each position', () => {
    expectTypeOf(all(Result, [parse(''), even(1)])).toEqualTypeOf<
      Result<[number, boolean], RangeError | 'odd' | Date>
    >();
    expectTypeOf(all(Option, { a: some(1), b: some('b') })).toEqualTypeOf<
      Option<{ a: number; b: string }>
    >();
    expectTypeOf(all(Reader, [Reader.ask<{ a: 1 }>(), Reader.ask<{ b: 2 }>()])).toEqualTypeOf<
      Reader<{ a: 1 } & { b: 2 }, [{ a: 1 }, { b: 2 }]>
    >();
  });

  it('map2, foldM, kleisli, guard and firstOf', () => {
    expectTypeOf(map2(Option, some(1), some('a'), (n, s) => s.repeat(n))).toEqualTypeOf<
      Option<string>
    >();
    expectTypeOf(foldM(Result, ['a'], 0, (sum, s) => parse(s).map((n) => sum + n))).toEqualTypeOf<
      Result<number, RangeError>
    >();
    // @ts-expect-error the step gives no number
    foldM(Result, ['a'], 0, (_, s) => ok(s));
    expectTypeOf(kleisli(Result, parse, even)).toEqualTypeOf<
      (text: string) => Result<boolean, RangeError | 'odd' | Date>
    >();
    const checked = do_(Result, function* () {
      yield* guard(Result, true, 'no');
    });
    expectTypeOf(checked).toEqualTypeOf<Result<void, 'no'>>();
    // @ts-expect-error State cannot fail
    guard(State, true);
    expectTypeOf(
      firstOf(
        Option,
        () => none,
        () => some(1),
      ),
    ).toEqualTypeOf<Option<number>>();
    expectTypeOf(
      firstOf(
        Result,
        () => parse(''),
        () => err('x'),
      ),
    ).toEqualTypeOf<Result<number, RangeError | 'x'>>();
  });

  it('work in generic code and with a foreign monad', () => {
    const lengths = <F extends TypeLambda>(
      M: MonadWith<F, 'alt'>,
      m: Kind<F, string>,
    ): Kind<F, number[]> =>
      traverse(M, [1], (n) =>
        map2(
          M,
          firstOf(M, () => m),
          M.pure(n),
          (s, k) => s.length + k,
        ),
      );
    expectTypeOf(lengths(Option, some(''))).toEqualTypeOf<Option<number[]>>();

    interface PromiseLambda extends TypeLambda {
      readonly type: Promise<this['value']>;
    }
    const Promised: Monad<PromiseLambda> = { pure: async (a) => a, bind: (m, f) => m.then(f) };
    expectTypeOf(traverse(Promised, [1], async (n) => `${n}`)).toEqualTypeOf<Promise<string[]>>();
  });
});

describe('validation', () => {
  it('types the errors of a record by key', () => {
    expectTypeOf(Result.validate([parse(''), even(1)])).toEqualTypeOf<
      Result<[number, boolean], (RangeError | 'odd' | Date)[]>
    >();
    expectTypeOf(Result.validate({ a: parse(''), b: even(1) })).toEqualTypeOf<
      Result<
        { a: number; b: boolean },
        ({ key: 'a'; error: RangeError } | { key: 'b'; error: 'odd' | Date })[]
      >
    >();
  });

  it("keeps a schema's output type", () => {
    expectTypeOf(Result.fromSchema(z.object({ n: z.string().transform(Number) }), 1)).toEqualTypeOf<
      Result<{ n: number }, readonly SchemaIssue[]>
    >();
    expectTypeOf(Task.fromSchema(v.pipeAsync(v.string(), v.transform(Number)), 1)).toEqualTypeOf<
      Task<number, readonly SchemaIssue[]>
    >();
  });
});

describe('monoids and lenses', () => {
  it('infer their shapes', () => {
    const totals = Monoid.struct({ n: Monoid.sum, pair: Monoid.tuple(Monoid.string, Monoid.max) });
    expectTypeOf(combineAll(totals, [])).toEqualTypeOf<{ n: number; pair: [string, number] }>();
    expectTypeOf(foldMap(Monoid.option(Monoid.max), [1], some)).toEqualTypeOf<Option<number>>();
    const length = Lens.prop<{ tags: string[] }>()('tags').compose(Lens.prop<string[]>()(0));
    expectTypeOf(length).toEqualTypeOf<Lens<{ tags: string[] }, string>>();
  });
});
