// What a whole language needs: keywords, operators, spans, several errors, and depth.
import { execFileSync } from 'node:child_process';
import { all, do_, err, ok, Parser } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const { choice, commit, defer, end, fail, label, many, many1, memo, not, operators } = Parser;
const { optional, peek, position, pure, regex, sepBy, spanned, text, token, toResult } = Parser;

const [a, b, c] = [text('a'), text('b'), text('c')];
const seq = (...parsers) => all(Parser, parsers);
const symbol = (sign) => token(text(sign));
const outcome = (parser, input) => parser.run(input).unwrapOrElse(({ message }) => message);

const name = token(regex(/[a-z]+/, 'a name')).flatMap((word) =>
  word === 'let' ? fail('reserved word') : pure(word),
);
const statement = choice(seq(symbol('let'), name, symbol('=')), name);
const skip = many(choice(regex(/\s+/), regex(/#.*/)));
const line = seq(regex(/.*/), choice(text('\n'), end)).map(([content]) => content);

it.each([
  ["a losing alternative's fail", statement, 'let 1', '1:5: expected a name, found "1"'],
  ['the same, further on', statement, 'let x 1', '1:7: expected "=", found "1"'],
  [
    'the same, in a further choice',
    choice(seq(symbol('let'), name), choice(c, name)),
    'let 1',
    '1:5: expected a name, found "1"',
  ],
  [
    'the same fail twice, past what it looked at',
    ((p) => choice(seq(p, b), p))(seq(many(a), fail('no'))),
    'aa',
    '1:3: no',
  ],
  ['a last resort after a separator', sepBy(choice(a, fail('no item')), c), 'ac!', '1:3: no item'],
  ["the winner's fail", statement, 'let let', '1:8: reserved word'],
  ['a committed fail', choice(seq(a, b), seq(a, commit(fail('no')))), 'ax', '1:2: no'],
  [
    'a failed look ahead',
    seq(optional(peek(seq(a, b, text('=>')))), a, text(';')),
    'abc',
    '1:2: expected ";", found "bc"',
  ],
  ['one that ends the parse', peek(seq(a, b)), 'ac', '1:2: expected "b", found "c"'],
  ['a whole word', seq(symbol('a'), symbol('and')), 'a adn b', '1:3: expected "and", found "adn"'],
  ['a hidden skip', seq(label(skip, ''), a), '# x\n!', '2:1: expected "a", found "!"'],
  ["a token's skip", seq(token(a, skip), a), 'a # x\n!', '2:1: expected "a", found "!"'],
  ['a hidden alternative', choice(label(b, ''), a), '!', '1:1: expected "a", found "!"'],
  ['blank lines', many(line), 'a\n\nb\n', ['a', '', 'b']],
  ['a last line without a break', many(line), 'a\nb', ['a', 'b']],
  ['at least one line', many1(line), '', ['']],
  ['fail at an offset', seq(text('abc'), fail('x', 2)), 'abc', '1:3: x'],
  ['a byte-order mark', seq(regex(/\s*/), a, b), '\ufeffa!', '1:2: expected "b", found "!"'],
  ['end', seq(a, end), 'ab', '1:2: expected end of input, found "b"'],
  ...[choice, optional, many, not, (p) => token(pure(), p), (p) => sepBy(p, c)].map((around) => [
    'commit, under each way back',
    choice(around(seq(a, commit(b))), regex(/.*/)),
    'a!',
    '1:2: expected "b", found "!"',
  ]),
  ['commit, before it is reached', choice(seq(a, commit(b)), c), 'c', 'c'],
  ['commit, once it has succeeded', choice(seq(commit(a), b), seq(a, c)), 'ac', ['a', 'c']],
])('%s', (_, parser, input, expected) => expect(outcome(parser, input)).toEqual(expected));

describe('toResult', () => {
  it('catches a commit, takes no input, and leaves no trace', () => {
    const tried = toResult(seq(a, a, commit(b)));
    const [result, rest] = seq(tried, regex(/.*/)).run('aa!').value;
    expect([result, rest]).toEqual([
      err(expect.objectContaining({ column: 3, reason: 'expected "b", found "!"' })),
      'aa!',
    ]);
    expect(outcome(seq(tried, c), 'aa!')).toBe('1:1: expected "c", found "aa"');
    expect(outcome(seq(toResult(many(a)), c), 'a!')).toBe('1:2: expected "a" or "c", found "!"');
  });

  it('gives every error of a long text at its true position', () => {
    const entry = seq(regex(/\w+/), text('='), regex(/\d+/, 'a number'), text('\n'));
    const recovering = toResult(entry).flatMap((result) =>
      result.ok ? pure(result) : regex(/.*\n/).map(() => result),
    );
    const results = many(recovering).run('width=1000000\nheight=unknown\n'.repeat(10_000)).value;
    const places = results.flatMap((result) =>
      result.ok ? [] : `${result.error.line}:${result.error.column}`,
    );
    expect(places).toEqual(Array.from({ length: 10_000 }, (_, n) => `${2 * n + 2}:8`));
  });
});

it('gives positions in any order', () => {
  const later = peek(seq(regex(/[^!]*/), position));
  const [[, last], , first] = seq(later, regex(/😀/u), position, regex(/[^]*/)).run(
    '😀\r\n😀x!',
  ).value;
  expect([first, last]).toEqual([
    { offset: 2, line: 1, column: 2 },
    { offset: 7, line: 2, column: 3 },
  ]);
});

it.each([
  ['a token', symbol('a'), 'a  ', 'a'],
  ['tokens', seq(symbol('a'), symbol('b')), 'a b \n', 'a b'],
  ['a token with comments, twice over', token(token(a), skip), 'a # note\n', 'a'],
  ['tokens that were given back', sepBy(symbol('a'), symbol(',')), 'a , a , ', 'a , a'],
  ['a look ahead', seq(symbol('a'), peek(symbol('b'))), 'a b ', 'a'],
  ['spaces that are content', choice(seq(symbol('a'), b), text('a ')), 'a ', 'a '],
  ['a memo', ((m) => choice(seq(m, b), m))(memo(symbol('a'))), 'a ', 'a'],
  ['nothing', optional(b), 'a', ''],
])('spanned covers %s', (_, parser, input, covered) => {
  const [, span] = seq(symbol('>'), spanned(parser), regex(/[^]*/)).run(`>\n${input}`).value;
  expect(span).toMatchObject({
    text: covered,
    start: { offset: 2, line: 2, column: 1 },
    end: { offset: 2 + covered.length },
  });
});

describe('operators', () => {
  const infix = (...signs) =>
    choice(...signs.map((sign) => symbol(sign).map(() => (x, y) => `(${x} ${sign} ${y})`)));
  const prefix = (sign) => symbol(sign).map(() => (x) => `(${sign}${x})`);
  const postfix = (sign) => symbol(sign).map(() => (x) => `(${x}${sign})`);
  const brackets = do_(Parser, function* () {
    yield* symbol('(');
    const inner = yield* expression;
    yield* symbol(')');
    return inner;
  });
  const expression = operators(choice(token(regex(/\w|~~/, 'a value')), brackets), [
    { postfix: postfix('!') },
    { right: infix('^') },
    { prefix: prefix('-') },
    { left: infix('*', '/') },
    { left: infix('+', '-') },
    { left: infix('|') },
    { none: infix('<', '=') },
    { prefix: prefix('~') },
    { left: infix('||') },
    { postfix: postfix('?') },
  ]);

  it.each([
    ['1 + 2 * 3 - 4', '((1 + (2 * 3)) - 4)'],
    ['1 ^ 2 ^ 3', '(1 ^ (2 ^ 3))'],
    ['-1 ^ 2! * 3', '((-(1 ^ (2!))) * 3)'],
    ['1 ^ -2 - - -3', '((1 ^ (-2)) - (-(-3)))'],
    ['~ -a < b || c', '((~((-a) < b)) || c)'],
    ['a | b || c', '((a | b) || c)'],
    ['a || b?', '((a || b)?)'],
    ['(a < b) = c || d < e', '(((a < b) = c) || (d < e))'],
    ['~~', '~~'],
    ['a < b + 1 = c', '1:11: "=" cannot be chained; add brackets'],
    [
      'a < b c',
      '1:7: expected "!", "*", "+", "-", "/", "?", "^", "|", "||" or end of input, found "c"',
    ],
    ['1 + ', '1:5: expected "(", "-", "~" or a value, found end of input'],
  ])('reads %s', (input, expected) => expect(outcome(expression, input)).toBe(expected));

  it('computes what JavaScript does', () => {
    const binary = (sign, f) => symbol(sign).map(() => f);
    const arithmetic = operators(token(regex(/\d/)).map(Number), [
      { prefix: symbol('~').map(() => (x) => ~x) },
      {
        left: choice(
          binary('*', (x, y) => x * y),
          binary('%', (x, y) => x % y),
        ),
      },
      {
        left: choice(
          binary('+', (x, y) => x + y),
          binary('-', (x, y) => x - y),
        ),
      },
      { left: binary('&', (x, y) => x & y) },
      { left: binary('||', (x, y) => x || y) },
    ]);
    const operand = fc.stringMatching(/^~{0,2}\d$/);
    const rest = fc.array(fc.tuple(fc.constantFrom('*', '%', '+', '-', '&', '||'), operand));
    fc.assert(
      fc.property(operand, rest, (first, others) => {
        const source = [first, ...others.flat()].join(' ');
        expect(arithmetic.run(source)).toEqual(ok(new Function(`return ${source}`)()));
      }),
    );
  });

  it('takes long chains in constant stack', () => {
    const depth = { prefix: text('-').map(() => (x) => x + 1) };
    const counting = operators(
      a.map(() => 0),
      [depth, { right: text('^').map(() => (x, y) => x + y + 1) }],
    );
    expect(counting.run(`${'-'.repeat(50_000)}a${'^a'.repeat(50_000)}`)).toEqual(ok(100_000));
  });

  it('takes an operator that is only a gap, and stops at a committed one', () => {
    const applied = operators(symbol('a'), [
      { left: pure((x, y) => `${x}(${y})`) },
      { postfix: seq(b, commit(c)).map(() => String) },
    ]);
    expect(['a a a', 'a b!'].map((input) => outcome(applied, input))).toEqual([
      'a(a)(a)',
      '1:4: expected "c", found "!"',
    ]);
  });
});

describe('memo', () => {
  it('reads the innermost word once, however deep the brackets', () => {
    let reads = 0;
    const word = a.map(() => ++reads);
    const product = memo(
      choice(
        word,
        seq(
          text('('),
          defer(() => expression),
          text(')'),
        ),
      ),
    );
    const expression = choice(seq(product, text('+'), product), product);
    const nested = (inner) => `${'('.repeat(100)}${inner}${')'.repeat(100)}`;
    expect([expression.run(nested('a')).ok, reads]).toEqual([true, 1]);
    expect(outcome(expression, nested('a!'))).toBe('1:102: expected ")" or "+", found "!"');
  });

  const { rule } = fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      fc.constantFrom('a', 'b', 'ab', 'token', 'fail', 'other', 'shared', 'shared'),
      fc.tuple(
        fc.constantFrom(
          'optional',
          'peek',
          'not',
          'label',
          'hide',
          'commit',
          'toResult',
          'spanned',
          'refuse',
        ),
        tie('rule'),
      ),
      ...Array(3).fill(fc.tuple(fc.constantFrom('seq', 'choice'), tie('rule'), tie('rule'))),
    ),
  }));
  function build(node, wrap, shared) {
    if (!Array.isArray(node))
      return (
        { token: symbol('a'), fail: fail('no'), other: fail('other'), shared }[node] ?? text(node)
      );
    const [kind, ...parts] = node;
    const make =
      {
        seq,
        hide: (p) => label(p, ''),
        label: (p) => label(p, 'a part'),
        refuse: (p) => seq(p, fail('refused')),
      }[kind] ?? Parser[kind];
    return wrap(make(...parts.map((part) => build(part, wrap, shared))));
  }

  it('changes neither values nor messages', () =>
    fc.assert(
      fc.property(
        rule,
        rule,
        fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 5 }),
        (main, part, input) => {
          const [plain, memoised] = [(p) => p, memo].map((wrap) =>
            build(main, wrap, wrap(build(part, wrap, b))).run(input),
          );
          expect(memoised).toEqual(plain);
        },
      ),
      { numRuns: 20 * fc.readConfigureGlobal().numRuns },
    ));
});

describe('deep input', () => {
  const endless = (n) => 1 + endless(n + 1);
  const nested = (leaf) => {
    const value = choice(
      leaf,
      seq(
        text('('),
        defer(() => value),
        text(')'),
      ),
    );
    return value;
  };

  it.each([0, 6, 150])("lets out the user's own stack overflow, %d brackets down", (depth) => {
    const input = `${'('.repeat(depth)}a${')'.repeat(depth)}`;
    expect(() => nested(a.map(endless)).run(input)).toThrow(RangeError);
    expect(() => nested(a).map(endless).run(input)).toThrow(RangeError);
  });

  it('is not caught by toResult', () => {
    expect(outcome(toResult(nested(a)), '('.repeat(100_000))).toMatch(/nested too deeply/);
  });

  it.each([[[]], [['--jitless']]])(
    'is taken to the documented depth in a new process %j',
    (flags) => {
      const printed = execFileSync(process.execPath, [...flags, 'spec/support/deep-grammars.js'], {
        encoding: 'utf8',
        stdio: 'pipe',
      });
      expect(printed.trim()).toBe('all taken');
    },
  );
});
