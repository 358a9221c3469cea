// JSON, as RFC 8259 defines it.
import { do_, Parser } from 'do-gen';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const { choice, defer, label, many, regex, sepBy, text, token } = Parser;

// JSON allows these four only, and not all that \s does.
const space = regex(/[ \t\n\r]*/);
const symbol = (characters: string): Parser<string> => token(text(characters), space);
const [comma, colon] = [symbol(','), symbol(':')];

const ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const backslash = text('\\');
const escaped = choice(
  ...Object.entries(ESCAPES).map(([letter, character]) => text(letter).map(() => character)),
  regex(/u[\da-fA-F]{4}/, '"u" and four hex digits').map((code) =>
    String.fromCharCode(parseInt(code.slice(1), 16)),
  ),
);
// Any character from the space up, except " and \.
const plain = regex(/[ !#-[\]-\uffff]+/, 'a character');
const pieces = many(
  choice(
    plain,
    backslash.flatMap(() => escaped),
  ),
);

const [openQuote, closeQuote] = [label(text('"'), 'a string'), symbol('"')];
const anyString = do_(Parser, function* () {
  yield* openQuote;
  const found = yield* pieces;
  yield* closeQuote;
  return found.join('');
});
// Most strings have no escapes, and one pattern reads those whole.
const simpleString = token(regex(/"[ !#-[\]-\uffff]*"/, 'a string'), space);
const string = choice(
  simpleString.map((quoted) => quoted.slice(1, -1)),
  anyString,
);

const number = token(regex(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/), space).map(Number);
const literals = [true, false, null].map((literal) => symbol(`${literal}`).map(() => literal));

const [openArray, closeArray] = [symbol('['), symbol(']')];
const items = sepBy(
  defer(() => value),
  comma,
);
const array = do_(Parser, function* () {
  yield* openArray;
  const found = yield* items;
  yield* closeArray;
  return found;
});

const member = do_(Parser, function* () {
  const key = yield* string;
  yield* colon;
  return [key, yield* value] as const;
});

const [openObject, members, closeObject] = [symbol('{'), sepBy(member, comma), symbol('}')];
const object = do_(Parser, function* () {
  yield* openObject;
  const found = yield* members;
  yield* closeObject;
  // Unlike assignment, this keeps "__proto__" as a key.
  return Object.fromEntries(found);
});

const value: Parser<Json> = label(choice(string, number, ...literals, object, array), 'a value');

export const json = space.flatMap(() => value);
