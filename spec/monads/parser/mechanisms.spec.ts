// The programs that the comments of lib/monads/parser give as the reasons for its mechanisms.
import { all, ok, Parser } from 'do-gen';
import { describe, expect, it } from 'vitest';

const { choice, defer, fail, memo, not, optional, peek, regex, spanned, text, token } = Parser;
const messageOf = (parser, input) => parser.run(input).error?.message;

describe('the failure log', () => {
  const byte = regex(/\d+/).flatMap((n) => (Number(n) < 256 ? Parser.pure(n) : fail('too big')));

  it('reports the failure that got furthest, not the last', () => {
    const parser = choice(all(Parser, [text('a'), text('b')]), text('c'));
    expect(messageOf(parser, 'ax')).toBe('1:2: expected "b", found "x"');
  });

  it('prefers a last resort to the alternatives before it', () => {
    expect(messageOf(choice(text('y'), fail('say y')), 'n')).toBe('1:1: say y');
  });

  it('keeps a custom message when later alternatives fail too', () => {
    expect(messageOf(choice(byte, text('x')), '300')).toBe('1:4: too big');
  });

  it('passes over a custom message once the parse has gone on another way', () => {
    const parser = all(Parser, [choice(byte, regex(/\d+/)), text(';')]);
    expect(messageOf(parser, '300')).toBe('1:4: expected ";", found end of input');
  });
});

it('forgets the failures of a peek that did not end the parse', () => {
  const parser = all(Parser, [optional(peek(all(Parser, [text('a'), text('b')]))), text('c')]);
  expect(messageOf(parser, 'ax')).toBe('1:1: expected "c", found "ax"');
});

it('logs the failures of a memo again at each use', () => {
  const word = memo(regex(/\w+/, 'a word'));
  expect(messageOf(all(Parser, [not(word), word]), '!')).toBe('1:1: expected a word, found "!"');
});

it('fails for a text that nests too deeply', () => {
  const nested = choice(text('x'), all(Parser, [text('('), defer(() => nested)]));
  expect(messageOf(nested, '('.repeat(100_000))).toContain('nested too deeply');
});

it("throws an overflow of the user's own code", () => {
  const endless = () => 1 + endless();
  expect(() => defer(() => text('x').map(endless)).run('x')).toThrow(RangeError);
});

it('runs a flatMap that ends in itself in one level of nesting', () => {
  const rest = () => optional(text('a')).flatMap((a) => (a ? rest() : Parser.pure('done')));
  expect(rest().run('a'.repeat(10_000))).toEqual(ok('done'));
});

it("takes a pattern's ^ for the current place", () => {
  expect(all(Parser, [text('a'), regex(/^b/)]).run('ab')).toEqual(ok(['a', 'b']));
});

it('leaves what a token skipped out of its span', () => {
  const span = spanned(token(text('a'))).run('a  ');
  expect(span.unwrap().text).toBe('a');
});
