import { doFn, err, ok, Result } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

const count = (n: number) => (n > 0 ? ok(n) : err('too few'));
const name = (text: string) => (text ? ok(text) : err('empty'));
type Errors<E> = { path: (string | number)[]; error: E }[];

it('infers the shape and the union of the errors', () => {
  const order = Result.validateNested({
    who: { name: name('') },
    lines: [1, 2].map((n) => ({ count: count(n) })),
    pair: [ok(true), name('')],
  });
  type Order = { who: { name: string }; lines: { count: number }[]; pair: [boolean, string] };
  expectTypeOf(order).toEqualTypeOf<Result<Order, Errors<'empty' | 'too few'>>>();
});

it('keeps optional fields optional', () => {
  const shape = { name: name(''), ...(Math.random() > 0.5 && { more: { count: count(1) } }) };
  expectTypeOf(Result.validateNested(shape)).toEqualTypeOf<
    Result<{ name: string; more?: { count: number } }, Errors<'empty' | 'too few'>>
  >();
});

it('flattens the errors of inner validators, and no other lists', () => {
  const line = doFn(Result, function* (n: number) {
    const valid = yield* Result.validateNested({ count: count(n) });
    return n > 9 ? yield* err([{ path: ['count'], error: 'too many' }]) : valid;
  });
  const words: Result<number, string[]> = ok(1);
  const check = (last: typeof words | Result<number, string[]>) =>
    Result.validateNested([line(1), last]);
  expectTypeOf(check(words)).toEqualTypeOf<
    Result<[{ count: number }, number], Errors<'too few' | 'too many' | string[]>>
  >();
});

it('takes a recursive type and a generic value', () => {
  type Tree = { size: Result<number, 'bad'>; children: Tree[] };
  const walk = (tree: Tree) => Result.validateNested(tree);
  expectTypeOf(walk).returns.toExtend<Result<{ children: { size: number }[] }, Errors<'bad'>>>();

  const wrap = <T>(item: Result<T, 'bad'>): Result<{ item: T }, Errors<'bad'>> =>
    Result.validateNested({ item });
  expectTypeOf(wrap(ok(1)).unwrap()).toEqualTypeOf<{ item: number }>();
});

it('takes an interface', () => {
  interface Checked {
    count: Result<number, 'bad'>;
  }
  const check = (checked: Checked) => Result.validateNested([checked]);
  expectTypeOf(check).returns.toEqualTypeOf<Result<[{ count: number }], Errors<'bad'>>>();
});

it('refuses a leaf that is no Result', () => {
  // @ts-expect-error a plain value
  Result.validateNested({ who: { name: 'otter' } });
  // @ts-expect-error a field that is there must be a Result
  Result.validateNested({ name: Math.random() > 0.5 ? name('') : undefined });
  // @ts-expect-error a Map is no record
  Result.validateNested({ names: new Map([[1, name('')]]) });
});
