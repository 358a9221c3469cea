import { all, do_, doFn, firstOf, guard, ok, Parser, Result, traverse } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const { choice, defer, explain, fail, label, many, many1, not, optional, peek } = Parser;
const { position, regex, sepBy, sepBy1, text, token } = Parser;

const [a, b, comma] = [text('a'), text('b'), text(',')];
const digits = regex(/\d+/, 'a number');
const inTurn = (...parsers) => all(Parser, parsers);
const outcome = (parser, input) => parser.run(input).unwrapOrElse(({ message }) => message);

const items = sepBy(
  defer(() => tree),
  token(comma),
);
const list = do_(Parser, function* () {
  yield* token(text('['));
  const found = yield* items;
  yield* token(text(']'));
  return found;
});
const tree = choice(token(digits).map(Number), list);

describe('each parser', () => {
  it.each([
    ['text', text('ab'), 'ab', 'ab'],
    ['text, empty', text(''), '', ''],
    ['text, cut short', text('ab'), 'a', '1:1: expected "ab", found "a"'],
    ['the whole text', a, 'ab', '1:2: expected end of input, found "b"'],
    ['regex, only here', digits, 'x1', '1:1: expected a number, found "x1"'],
    ['regex, unnamed', regex(/x/i), '', '1:1: expected /x/i, found end of input'],
    ['regex, with its flags', regex(/A.\p{L}/isu), 'a\n𝒳', 'a\n𝒳'],
    ['regex, with ^', inTurn(a, regex(/^x|^[^^]\^/)), 'ab^', ['a', 'b^']],
    ['regex, with ^ for a line', inTurn(a, regex(/^b/m)), 'ab', '1:2: expected /^b/m, found "b"'],
    ['regex, with ^ in a group', inTurn(a, regex(/(?:^x|(^b))(?<!^)/)), 'ab', ['a', 'b']],
    ['regex, with a repeated ^', inTurn(a, regex(/(?:(?:^|,)\d)+/)), 'a1,2', ['a', '1,2']],
    [
      'regex, whose ^ holds once',
      regex(/(?:(?:^|,)\d)+/),
      '12',
      '1:2: expected end of input, found "2"',
    ],
    ['token', many(token(a)), 'a \t\r\n\u00a0aa ', ['a', 'a', 'a']],
    [
      'token, own skip',
      many(token(a, regex(/-+/))),
      'a--aa b',
      '1:6: expected "a" or end of input, found " "',
    ],
    [
      'token, quiet skip',
      many(token(a, many(b))),
      'abbx',
      '1:4: expected "a" or end of input, found "x"',
    ],
    ['token, broken skip', token(a, inTurn(b, comma)), 'abx', '1:3: expected ",", found "x"'],
    ['choice, in order', choice(inTurn(a, a), inTurn(a, b), a), 'ab', ['a', 'b']],
    ['choice, of none', choice(), 'a', '1:1: unexpected "a"'],
    [
      'choice, sorted once',
      choice(b, a, b, comma),
      '',
      '1:1: expected ",", "a" or "b", found end of input',
    ],
    ['optional', inTurn(optional(inTurn(a, a)), a), 'a', [undefined, 'a']],
    ['many', many(a), '', []],
    ['many1', many1(a), '', '1:1: expected "a", found end of input'],
    ['sepBy', sepBy(digits, comma), '1,2', ['1', '2']],
    ['sepBy, trailing', sepBy(digits, comma), '1,', '1:3: expected a number, found end of input'],
    ['sepBy, empty items', sepBy(regex(/a*/), comma), ',a,', ['', 'a', '']],
    ['sepBy1', sepBy1(a, comma), '', '1:1: expected "a", found end of input'],
    ['peek', inTurn(peek(a), a), 'a', ['a', 'a']],
    ['peek, no trace', inTurn(peek(many(a)), b), 'aa', '1:1: expected "b", found "aa"'],
    ['not', inTurn(not(b), a), 'a', [undefined, 'a']],
    ['not, refusing', inTurn(not(a), a), 'a', '1:1: unexpected "a"'],
    [
      'label',
      choice(comma, label(choice(a, b), 'a letter')),
      'x',
      '1:1: expected "," or a letter, found "x"',
    ],
    ['label, further in', label(inTurn(a, b), 'a pair'), 'ax', '1:2: expected "b", found "x"'],
    ['an invisible character', a, '\ufeff', '1:1: expected "a", found U+FEFF'],
    [
      'firstOf',
      firstOf(
        Parser,
        () => inTurn(a, a),
        () => b,
      ),
      'ax',
      '1:2: expected "a", found "x"',
    ],
    ['traverse', traverse(Parser, ['a', 'b'], text), 'ab', ['a', 'b']],
  ])('%s', (_, parser, input, expected) => expect(outcome(parser, input)).toEqual(expected));

  it('scans a run of one class as its pattern does', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(/\s*/, /\w+/, /[^a\]]+/, /[a-zé]*/i, /[\d😀]+/u, /[\s\S]+/),
        fc.string({ unit: fc.constantFrom(...'aB1 \n]éÉ😀') }),
        (pattern, input) => {
          const parser = inTurn(optional(regex(pattern)), regex(/.*/s));
          const expected = new RegExp(pattern, `${pattern.flags}y`).exec(input)?.[0];
          for (let use = 0; use < 3; use++) expect(parser.run(input).value[0]).toBe(expected);
        },
      ),
    ));

  it("leaves the caller's pattern alone", () => {
    const pattern = Object.freeze(Object.assign(/a/g, { lastIndex: 5 }));
    expect(many(regex(pattern)).run('aa')).toEqual(ok(['a', 'a']));
  });
});

describe('a failure', () => {
  it('is plain data about the furthest point', () => {
    expect(tree.run('[1 2]').error).toStrictEqual({
      offset: 3,
      line: 1,
      column: 4,
      expected: ['","', '"]"'],
      message: '1:4: expected "," or "]", found "2"',
      reason: 'expected "," or "]", found "2"',
    });
  });

  it('counts lines by any line end, and columns by code points', () =>
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom('a', '\t', '😀', '\n', '\r\n', '\r') }),
        (before) => {
          const lines = before.split(/\r\n|\r|\n/);
          const place = {
            offset: before.length,
            line: lines.length,
            column: [...lines.at(-1)].length + 1,
          };
          expect(text(before).run(`${before}!😀\n`).error).toMatchObject(place);
          expect(
            text(before)
              .flatMap(() => position)
              .run(before),
          ).toEqual(ok(place));
        },
      ),
    ));

  const nonZero = do_(Parser, function* () {
    const n = yield* choice(inTurn(digits, text('e'), digits), digits);
    yield* guard(Parser, n !== '0', 'division by zero');
  });

  it.each([
    [
      'unless what follows took the text',
      inTurn(many(nonZero), digits, a),
      '0!',
      '1:2: expected "a" or "e", found "!"',
    ],
    [
      'when another alternative fails there too',
      choice(nonZero, inTurn(digits, a)),
      '0',
      '1:2: division by zero',
    ],
    ['as the last resort of an item', many(choice(a, fail('no letter'))), 'ax', '1:2: no letter'],
    [
      'at an earlier place',
      position.flatMap((at) => token(a).flatMap(() => fail('unknown', at))),
      'a\n',
      '1:1: unknown',
    ],
    ['alone', fail('no'), '', '1:1: no'],
    ['through many and label', many(label(nonZero, 'a divisor')), '0', '1:2: division by zero'],
    ['past a look ahead', nonZero, '0e', '1:2: division by zero'],
    ['as a last resort', choice(a, fail('no letter')), 'x', '1:1: no letter'],
    [
      'unless another got further',
      choice(inTurn(a, b), fail('no')),
      'ax',
      '1:2: expected "b", found "x"',
    ],
    [
      'unless another took the text',
      inTurn(choice(nonZero, digits), a),
      '0',
      '1:2: expected "a" or "e", found end of input',
    ],
  ])("is in the grammar's words: %s", (_, parser, input, message) => {
    expect(outcome(parser, input)).toBe(message);
  });

  it.each([
    ['a tab', '\tx\t!', '\tx\t!', '\t \t^'],
    ['CRLF', 'one\r\nx!y\r\nthree', 'x!y', ' ^'],
    ['the end of a line', 'x\r\n', '', '^'],
    ['wide and narrow characters', '😀𝒳漢e\u0301!', '😀𝒳漢e\u0301!', '      ^'],
    ['a control character', '\x1b!', '\ufffd!', ' ^'],
    [
      'a long line',
      `${'😀x'.repeat(1e5)}!${'y'.repeat(1e5)}`,
      `…${'😀x'.repeat(25)}!${'y'.repeat(24)}…`,
      `${' '.repeat(76)}^`,
    ],
  ])('is drawn with %s', (_, input, line, caret) => {
    const { error } = inTurn(regex(/[^!]*/), a).run(input);
    expect(explain(input, error)).toBe(`${error.message}\n${line}\n${caret}`);
  });
});

describe('bad grammars and bad input', () => {
  it('takes a million items, with their positions', { tags: 'slow' }, () => {
    const found = sepBy(
      a.flatMap(() => position),
      comma,
    ).run(`${'a,'.repeat(999_999)}a`).value;
    expect([found.length, found.at(-1).column]).toEqual([1_000_000, 2_000_000]);
  });

  it('takes a flatMap that ends in itself as a loop', () => {
    const count = (n) => optional(a).flatMap((more) => (more ? count(n + 1) : Parser.pure(n)));
    expect(count(0).run('a'.repeat(50_000))).toEqual(ok(50_000));
  });

  it('nests 600 deep, and says so of a million', () => {
    expect(tree.run('['.repeat(600) + ']'.repeat(600)).ok).toBe(true);
    expect(outcome(tree, '['.repeat(1_000_000))).toMatch(/^1:\d+: nested too deeply/);
  });

  it('does not backtrack from too deep a nesting', () => {
    const nested = a.flatMap(() => twice);
    const twice = choice(nested, nested, many(a));
    expect(outcome(twice, 'a'.repeat(5000))).toMatch(/nested too deeply/);
  });

  it('names left recursion', () => {
    const viaDefer = choice(
      inTurn(
        defer(() => viaDefer),
        comma,
        digits,
      ),
      digits,
    );
    const viaBlock = do_(Parser, function* () {
      return yield* choice(viaBlock, digits);
    });
    for (const parser of [viaDefer, viaBlock]) {
      expect(outcome(inTurn(a, parser), 'a1,2')).toMatch(/^1:2: .*left recursion/);
    }
  });

  it.each([[many(optional(a))], [many1(regex(/a*/))], [sepBy(many(a), many(comma))]])(
    'names repetition that takes no input: case %#',
    (parser) => expect(() => parser.run('ab')).toThrow(/its parser took no input at 1:2/),
  );

  it("runs a parser inside another's block, and again after an exception", () => {
    const quoted = doFn(Parser, function* (check) {
      const inner = tree.run((yield* regex(/<.*?>/)).slice(1, -1));
      check();
      return [inner.unwrapOr('bad'), yield* digits];
    });
    let calls = 0;
    const parser = quoted(() => (1).toFixed(calls++ === 0 ? 200 : 0));
    expect(() => parser.run('<[1]>2')).toThrow(RangeError);
    expect([outcome(parser, '<[1]>2'), outcome(parser, '<[>3')]).toEqual([
      [[1], '2'],
      ['bad', '3'],
    ]);
    expect(
      do_(Result, function* () {
        return yield* tree.run('7');
      }),
    ).toEqual(ok(7));
  });

  it.each([
    [() => choice(a, 'b'), /choice at \[1\] needs a parser, but got a string\. Write Parser\.text/],
    [() => many(/a/), /got a RegExp\. Write Parser\.regex/],
    [() => optional(undefined), /write Parser\.defer/],
    [() => text(/a/), /text needs a string/],
    [() => regex('a'), /regex needs a regular expression/],
    [() => label(a), /label needs a name/],
    [() => a.run(Buffer.from('a')), /run needs a string/],
    [() => a.flatMap(ok).run('a'), /flatMap expected a step of Parser, but got a Result/],
    [() => explain({ offset: 0 }, 'a'), /Write explain\(text, result\.error\)/],
  ])('names misuse %#', (misuse, message) => expect(misuse).toThrow(message));
});

it('throws the exception of a bare yield at that step', () => {
  const broken = a.map(() => {
    throw new Error('boom');
  });
  const caught = do_(Parser, function* () {
    try {
      yield broken;
    } catch (error) {
      return error.message;
    }
  });
  expect(outcome(caught, 'a')).toBe('boom');
});
