// JSON in the other parser libraries. All read a string with one pattern, where they have patterns.
import * as A from 'arcsecond';
import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';
import P from 'parsimmon';
import peggy from 'peggy';

export const SPACE = /[ \t\n\r]*/;
export const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*)*"/;
export const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/;

export const unquote = (quoted) =>
  quoted.includes('\\') ? JSON.parse(quoted) : quoted.slice(1, -1);

export function toObject(members) {
  const object = {};
  for (const [key, value] of members) object[key] = value;
  return object;
}

export function chevrotain() {
  const patterns = { Space: /[ \t\n\r]+/, Text: STRING, Digits: NUMBER };
  const words = ['{', '}', '[', ']', ',', ':', 'true', 'false', 'null'];
  const T = Object.fromEntries(
    [...Object.entries(patterns), ...words.map((word) => [word, word])].map(([name, pattern]) => [
      name,
      createToken({ name, pattern, ...(name === 'Space' && { group: Lexer.SKIPPED }) }),
    ]),
  );
  const lexer = new Lexer(Object.values(T), { positionTracking: 'onlyOffset' });

  class Json extends EmbeddedActionsParser {
    constructor() {
      super(Object.values(T));
      const literal = (word, value) => ({ ALT: () => this.CONSUME(T[word]) && value });
      const alternatives = [
        { ALT: () => unquote(this.CONSUME(T.Text).image) },
        { ALT: () => Number(this.CONSUME(T.Digits).image) },
        { ALT: () => this.SUBRULE(this.object) },
        { ALT: () => this.SUBRULE(this.array) },
        ...[true, false, null].map((value) => literal(`${value}`, value)),
      ];
      this.RULE('value', () => this.OR(alternatives));
      this.RULE('object', () => {
        const object = {};
        const DEF = () => {
          const key = unquote(this.CONSUME(T.Text).image);
          this.CONSUME(T[':']);
          object[key] = this.SUBRULE(this.value);
        };
        this.CONSUME(T['{']);
        this.MANY_SEP({ SEP: T[','], DEF });
        this.CONSUME(T['}']);
        return object;
      });
      this.RULE('array', () => {
        const items = [];
        this.CONSUME(T['[']);
        this.MANY_SEP({ SEP: T[','], DEF: () => items.push(this.SUBRULE(this.value)) });
        this.CONSUME(T[']']);
        return items;
      });
      this.performSelfAnalysis();
    }
  }
  const parser = new Json();
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    return parser.value();
  };
}

export function generatedByPeggy() {
  const { parse } = peggy.generate(
    String.raw`
    json = _ @value
    value = @(string / number / object / array / "true" { return true } / "false" { return false } / "null" { return null }) _
    object = "{" _ members:member|.., "," _| "}" { return options.toObject(members) }
    member = @string _ ":" _ @value
    array = "[" _ @value|.., "," _| "]"
    string "string" = quoted:$('"' plain* ("\\" (["\\/bfnrt] / "u" [0-9a-f]i|4|) plain*)* '"') { return options.unquote(quoted) }
    number "number" = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return Number(digits) }
    _ "whitespace" = [ \t\n\r]*`.replaceAll('plain', String.raw`[^\0-\x1f"\\]`),
  );
  return (text) => parse(text, { toObject, unquote });
}

export function parsimmon() {
  const space = P.regexp(SPACE);
  const symbol = (word) => P.string(word).skip(space);
  const string = P.regexp(STRING).skip(space).map(unquote);
  const number = P.regexp(NUMBER).skip(space).map(Number);
  const literals = [true, false, null].map((literal) => symbol(`${literal}`).result(literal));
  const value = P.lazy(() => P.alt(string, number, ...literals, object, array));
  const member = P.seq(string.skip(symbol(':')), value);
  const object = member.sepBy(symbol(',')).wrap(symbol('{'), symbol('}')).map(toObject);
  const array = value.sepBy(symbol(',')).wrap(symbol('['), symbol(']'));
  const json = space.then(value);
  return (text) => json.tryParse(text);
}

// arcsecond's `regex` decodes all the remaining input on each call, so its users go by characters.
export function arcsecond() {
  const space = A.many(A.anyOfString(' \t\n\r'));
  const token = (parser) => A.takeLeft(parser)(space);
  const symbol = (word) => token(word.length === 1 ? A.char(word) : A.str(word));
  const joined = (parser) => parser.map((parts) => parts.join(''));
  const character = A.choice([
    joined(A.sequenceOf([A.char('\\'), A.anyChar])),
    A.anyCharExcept(A.char('"')),
  ]);
  const quoted = joined(A.sequenceOf([A.char('"'), joined(A.many(character)), A.char('"')]));
  const string = token(quoted).map(unquote);
  const number = token(joined(A.many1(A.anyOfString('-+.eE0123456789')))).map(Number);
  const literals = [true, false, null].map((literal) => symbol(`${literal}`).map(() => literal));
  const value = A.recursiveParser(() => anyValue);
  const list = (open, item, close) =>
    A.between(symbol(open))(symbol(close))(A.sepBy(symbol(','))(item));
  const member = A.sequenceOf([A.takeLeft(string)(symbol(':')), value]);
  const [object, array] = [list('{', member, '}').map(toObject), list('[', value, ']')];
  const anyValue = A.choice([string, number, ...literals, object, array]);
  const json = A.between(space)(A.endOfInput)(value);
  return (text) => json.run(text).result;
}
