import { all, do_, doFn, firstOf, guard, ok, Parser } from 'do-gen';
import type { MonadWith, ParseError, ParserLambda, Result } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

const { choice, defer, many1, optional, regex, sepBy, text, token } = Parser;
const number = token(regex(/\d+/, 'a number')).map(Number);

it('needs an annotation only where a grammar refers to itself', () => {
  type Tree = number | Tree[];
  const items = sepBy(
    defer(() => tree),
    text(','),
  );
  const list = do_(Parser, function* () {
    yield* text('[');
    const found = yield* items;
    yield* text(']');
    return found;
  });
  const tree: Parser<Tree> = choice(number, list);
  expectTypeOf(list.run('')).toEqualTypeOf<Result<Tree[], ParseError>>();
});

it('infers the combinators and the toolkit', () => {
  const below = doFn(Parser, function* (limit: number) {
    const n = yield* number;
    yield* guard(Parser, n > 0, 'zero');
    return n < limit ? n : yield* Parser.fail('too large');
  });
  expectTypeOf(below(9)).toEqualTypeOf<Parser<number>>();
  expectTypeOf(choice(text('+'), text('-'), number)).toEqualTypeOf<Parser<'+' | '-' | number>>();
  expectTypeOf(optional(many1(number))).toEqualTypeOf<Parser<[number, ...number[]] | undefined>>();
  expectTypeOf(all(Parser, { n: number, s: regex(/s/) })).toEqualTypeOf<
    Parser<{ n: number; s: string }>
  >();
  expectTypeOf(
    firstOf(
      Parser,
      () => number,
      () => text('x'),
    ),
  ).toEqualTypeOf<Parser<number | 'x'>>();
  expectTypeOf(number.flatMap((n) => (n ? number : text('0')))).toEqualTypeOf<
    Parser<number | '0'>
  >();
  expectTypeOf(Parser).toExtend<MonadWith<ParserLambda, 'fail' | 'alt' | 'defer'>>();
});

it('refuses other steps', () => {
  // @ts-expect-error a Result
  do_(Parser, function* () {
    yield* ok(1);
  });
  // @ts-expect-error a string
  choice('a');
});
