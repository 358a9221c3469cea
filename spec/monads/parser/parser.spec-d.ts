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

it('lets a declared type keep the literals in choice and flatMap', () => {
  type Ast = { kind: 'num' } | { kind: 'name' };
  const a = Parser.text('a');
  const chosen: Parser<Ast> = Parser.choice(
    a.map(() => ({ kind: 'num' })),
    a.flatMap(() => a.map(() => ({ kind: 'name' }))),
  );
  const chained: Parser<Ast> = a.flatMap(() => a.map(() => ({ kind: 'num' })));
  expectTypeOf([chosen, chained]).toEqualTypeOf<Parser<Ast>[]>();

  // Without one, no alternative is lost in another.
  const [small, large] = [a.map(() => ({ x: 1 })), a.map(() => ({ x: 1, y: 2 }))];
  expectTypeOf(Parser.choice(small, large)).toEqualTypeOf<
    Parser<{ x: number } | { x: number; y: number }>
  >();
  expectTypeOf(
    Parser.token(
      Parser.choice(
        Parser.choice(a, Parser.end),
        a.flatMap(() => small),
      ),
    ),
  ).toEqualTypeOf<Parser<'a' | undefined | { x: number }>>();
});

it('infers the parsers for languages', () => {
  const number = Parser.regex(/\d/).map(Number);
  const sum = Parser.operators(number, [
    { prefix: Parser.text('-').map(() => (n) => -n) },
    {
      left: Parser.choice(
        Parser.text('+').map(() => (a, b) => a + b),
        Parser.text('-').map(() => (a, b) => a - b),
      ),
    },
  ]);
  expectTypeOf(Parser.memo(Parser.commit(sum))).toEqualTypeOf<Parser<number>>();
  expectTypeOf(Parser.toResult(sum)).toEqualTypeOf<Parser<Result<number, ParseError>>>();
  expectTypeOf(Parser.spanned(sum).run('').unwrap().start.line).toEqualTypeOf<number>();
  // @ts-expect-error an operator gives a function
  Parser.operators(number, [{ left: Parser.text('+') }]);
});

it('builds a declared tree with operators', () => {
  type Tree = { kind: 'leaf' } | { kind: 'sum'; left: Tree; right: Tree };
  const leaf = Parser.text('a').map(() => ({ kind: 'leaf' as const }));
  const tree: Parser<Tree> = Parser.operators(leaf, [
    { left: Parser.text('+').map(() => (left, right) => ({ kind: 'sum', left, right })) },
  ]);
  const sum = Parser.text('+').map(() => (left: Tree, right: Tree): Tree => ({
    kind: 'sum',
    left,
    right,
  }));
  expectTypeOf(Parser.operators(tree, [{ left: sum }])).toEqualTypeOf<Parser<Tree>>();
  expectTypeOf(Parser.operators(leaf, [{ left: sum }])).toExtend<Parser<Tree>>();
  expectTypeOf(Parser.operators<Tree>(leaf, [{ left: sum }])).toEqualTypeOf<Parser<Tree>>();
  // @ts-expect-error an operator gives what the operands are
  Parser.operators(leaf, [{ left: Parser.text('+').map(() => (a: string) => a) }]);
});
