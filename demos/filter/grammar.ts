// A filter for a search box: price < 10 and not (tag = "old" or tag in ["a", "b"]).
import { all, do_, err, ok, Parser } from 'do-gen';
import type { ParseError, Result, Spanned } from 'do-gen';

export type Term = Spanned<{ field: string } | { literal: unknown } | { list: Term[] }>;
export type Filter =
  | { kind: 'comparison'; sign: Spanned<string>; left: Term; right: Term }
  | { kind: 'not'; operand: Filter }
  | { kind: 'and' | 'or'; left: Filter; right: Filter };
type Parsed = Result<Filter, ParseError[]>;

const { choice, commit, defer, end, fail, label, many, not, operators, optional } = Parser;
const { peek, regex, sepBy, spanned, text, token, toResult } = Parser;

const space = regex(/(?:\s+|#.*)*/);
const lexeme = (pattern: RegExp, name: string): Parser<string> =>
  token(regex(pattern, name), space);
const symbol = (sign: string): Parser<string> => token(text(sign), space);
const keyword = (word: string): Parser<string> =>
  lexeme(new RegExp(`${word}(?![\\p{L}\\d_])`, 'iu'), `"${word}"`);
const [and, or, negation] = [keyword('and'), keyword('or'), keyword('not')];
const [open, close] = [symbol('('), symbol(')')];

/** Knows a common slip, and says what to write instead. */
const slip = (pattern: RegExp, advice: string): Parser<never> =>
  spanned(regex(pattern, '')).flatMap(({ start }) => commit(fail(advice, start)));

const string = lexeme(/"(?:[^"\\\n]|\\.)*"/, 'a string');
const literal = choice(
  string.map((quoted) => quoted.slice(1, -1).replace(/\\(.)/g, '$1')),
  slip(/"/, 'this string has no closing quote'),
  slip(/['‘“]/, 'write a string in straight double quotes, as in "old"'),
  lexeme(/-?\d+(\.\d+)?/, 'a number').map(Number),
  ...[true, false, null].map((value) => keyword(`${value}`).map(() => value)),
);
const name = lexeme(/[\p{L}_][\p{L}\d_]*/u, 'a field');
const field = not(choice(and, or, negation, keyword('in'))).flatMap(() => name);
const items = sepBy(
  defer(() => term),
  symbol(','),
);
const list = all(Parser, [symbol('['), items, symbol(']')]);
const term: Parser<Term> = spanned(
  label(
    choice(
      literal.map((literal) => ({ literal })),
      field.map((field) => ({ field })),
      list.map(([, list]) => ({ list })),
    ),
    'a field or a value',
  ),
);

const sign = spanned(
  choice(
    slip(/==/, 'write = to compare'),
    slip(/<>/, 'write != for "is not"'),
    slip(/=[<>]/, 'write <= or >=, with the = last'),
    slip(/not\s+in\b/i, 'put "not" first, as in: not tag in ["a"]'),
    slip(/in\s*\(/i, 'write a list in square brackets, as in: tag in ["a", "b"]'),
    lexeme(/[<>]=?|!?=|in\b/i, 'a comparison (=, !=, <, <=, >, >=, in)'),
  ),
);
const comparison = do_(Parser, function* () {
  const left = yield* term;
  return ok<Filter>({ kind: 'comparison', left, sign: yield* sign, right: yield* term });
});

const errorsOf = (...parts: Parsed[]): ParseError[] =>
  parts.flatMap((part) => (part.ok ? [] : part.error));
const join =
  (kind: 'and' | 'or') =>
  (left: Parsed, right: Parsed): Parsed =>
    left.ok && right.ok
      ? ok({ kind, left: left.value, right: right.value })
      : err(errorsOf(left, right));

const rubbish: Parser<unknown> = choice(
  all(Parser, [open, many(not(close).flatMap(() => rubbish)), optional(close)]),
  string,
  lexeme(/[\p{L}\d_]+|[^]/u, ''),
);

/** Conditions up to `closer`. After a broken one, it goes on at the next "and" or "or". */
function filterUpTo(closer: Parser<unknown>): Parser<Parsed> {
  const boundary = peek(choice(and, or, closer));
  const hints = choice(
    slip(/&&?|\|\|?/, 'write "and" or "or" in words'),
    slip(/[<>]/, 'join two comparisons with "and"'),
  );
  const start = toResult(label(choice(group, comparison), 'a condition'));
  const finish = toResult(choice(boundary, hints));
  const skip = many(not(boundary).flatMap(() => rubbish));
  const condition = do_(Parser, function* () {
    const found = yield* start;
    const ending = found.ok ? yield* finish : found;
    const parsed = found.unwrapOr(err([]));
    if (ending.ok) return parsed;
    yield* skip;
    return err([...errorsOf(parsed), ending.error]);
  });
  return operators<Parsed>(condition, [
    { prefix: negation.map(() => (parsed) => parsed.map((operand) => ({ kind: 'not', operand }))) },
    { left: and.map(() => join('and')) },
    { left: or.map(() => join('or')) },
  ]);
}

// A ")" that is missing has been reported by the last condition.
const group: Parser<Parsed> = all(Parser, [open, defer(() => inner), optional(close)]).map(
  ([, parsed]) => parsed,
);
const inner = filterUpTo(close);
const whole = filterUpTo(end);

/** The filter, or every syntax error of `source`. */
export const parseFilter = (source: string): Parsed =>
  space
    .flatMap(() => whole)
    .run(source)
    .match({ ok: (parsed) => parsed, err: (error) => err([error]) });
