// Wrong arguments to the operations of Parser.
import { all, err, none, ok, Parser } from 'do-gen';
import { expect } from 'vitest';
import { mend, misuse, take } from './support.js';

const { choice, explain, label, many, operators, regex, text } = Parser;
const a = text('a');
const b = text('b');
const plus = text('+').map(() => (x, y) => x + y);
const upper = text('^').map(() => (x) => x.toUpperCase());
const failureOf = (parser, input) => explain(input, parser.run(input).error);
const says = (words) => expect.stringContaining(words);
const terminalMends = [
  mend("text('abc')", () => text('abc').run('abc'), ok('abc')),
  mend('regex(/abc/)', () => regex(/abc/).run('abc'), ok('abc')),
];
const plusMend = mend(
  "text('+').map(() => (a, b) => a + b)",
  () => operators(a, [{ left: plus }]).run('a+a'),
  ok('aa'),
);

export const parsers = [
  misuse(
    () => choice(a, 'b'),
    mend('Parser.text("b")', () => choice(a, text('b')).run('b'), ok('b')),
  ),
  misuse(
    () => choice([a, b]),
    mend('all(Parser, parsers)', () => all(Parser, [a, b]).run('ab'), ok(['a', 'b'])),
    mend('Parser.choice(...parsers)', () => choice(...[a, b]).run('b'), ok('b')),
  ),
  misuse(
    () => many(/a/),
    mend('Parser.regex(pattern)', () => many(regex(/a/)).run('aa'), ok(['a', 'a'])),
  ),
  misuse(
    () => many(undefined),
    mend(
      'Parser.defer(() => parser)',
      () => {
        const early = many(Parser.defer(() => late));
        const late = text('a');
        return early.run('a');
      },
      ok(['a']),
    ),
  ),
  misuse(
    () => Parser.defer(a),
    mend('defer(() => parser)', () => Parser.defer(() => a).run('a'), ok('a')),
  ),
  misuse(
    () => take(Parser, err('no')).run(''),
    mend(
      'result.match({ ok: Parser.pure, err: Parser.fail })',
      () =>
        failureOf(take(Parser, err('too old').match({ ok: Parser.pure, err: Parser.fail })), ''),
      says('too old'),
    ),
  ),
  misuse(
    () => take(Parser, none).run(''),
    mend(
      'option.match({ some: Parser.pure, none: () => Parser.fail(message) })',
      () =>
        failureOf(
          take(Parser, none.match({ some: Parser.pure, none: () => Parser.fail('too old') })),
          '',
        ),
      says('too old'),
    ),
  ),
  misuse(
    () => many(regex(/a*/)).run('b'),
    mend('such as the line break', () => many(regex(/a*\n/)).run('a\n\n'), ok(['a\n', '\n'])),
  ),
  misuse(
    () => operators(a, { left: a }),
    mend(
      '[{ prefix }, { left }]',
      () => operators(a, [{ prefix: upper }, { left: plus }]).run('^a+a'),
      ok('Aa'),
    ),
  ),
  misuse(() => operators(a, [{ infix: a }]), plusMend),
  misuse(() => operators(a, [{ left: a }]).run('aaa'), plusMend),
  misuse(
    () => operators(a, [{ prefix: Parser.pure(String) }]).run('a'),
    mend('take at least one character', () => operators(a, [{ prefix: upper }]).run('^a'), ok('A')),
  ),
  misuse(
    () => Parser.fail('no', 5).run('a'),
    mend(
      'a position',
      () =>
        failureOf(
          a.flatMap(() => Parser.position).flatMap((place) => Parser.fail('no', place)),
          'a',
        ),
      says('1:2'),
    ),
    mend('an offset', () => failureOf(Parser.fail('no', 1), 'a'), says('1:2')),
  ),
  misuse(() => text(/a/), ...terminalMends),
  misuse(() => regex('a'), ...terminalMends),
  misuse(
    () => label(a),
    mend("label(parser, 'a number')", () => failureOf(label(a, 'a number'), 'b'), says('a number')),
  ),
  misuse(
    () => Parser.sepBy(a, ','),
    mend('Parser.text(",")', () => Parser.sepBy(a, text(',')).run('a,a'), ok(['a', 'a'])),
  ),
  misuse(
    () => explain('a', undefined),
    mend('explain(text, result.error)', () => failureOf(b, 'a'), says('1:1')),
  ),
  misuse(
    () => a.run(Uint8Array.of(97)),
    mend('Decode', () => a.run(new TextDecoder().decode(Uint8Array.of(97))), ok('a')),
  ),
];
