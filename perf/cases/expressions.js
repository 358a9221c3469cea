// About 100 KB of expressions, with prefix operators, six levels of infix ones, and brackets.
import { do_, Parser } from 'do-gen';
import * as peers from './support/expression-peers.js';
import { parsingOf } from './support/parsing.js';

let seed = 1;
const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];

function sample(depth) {
  const kind =
    depth === 0 ? 'leaf' : pick(['infix', 'infix', 'infix', 'brackets', 'prefix', 'leaf']);
  if (kind === 'leaf') return pick(['price', 'count', 'tax_rate', 'x', '1', '250', '0.19']);
  if (kind === 'prefix') return `${pick(peers.PREFIXES)}${sample(depth - 1)}`;
  const infix = `${sample(depth - 1)} ${pick(pick(peers.LEVELS))} ${sample(depth - 1)}`;
  return kind === 'brackets' ? `(${infix})` : infix;
}
const program = Array.from({ length: 2000 }, () => sample(4)).join(';\n');

const { choice, defer, operators, regex, sepBy, text, token } = Parser;
const symbol = (sign) => token(text(sign));
const [open, close] = [symbol('('), symbol(')')];
const anyOf = (signs, build) => choice(...signs.map((sign) => symbol(sign).map(build)));

function grammar(inBrackets) {
  const operand = choice(
    token(regex(peers.NAME)),
    token(regex(peers.NUMBER)).map(Number),
    inBrackets(defer(() => expression)),
  );
  const expression = operators(operand, [
    { prefix: anyOf(peers.PREFIXES, (sign) => (operand) => ({ sign, operand })) },
    ...peers.LEVELS.map((signs) => ({
      left: anyOf(signs, (sign) => (left, right) => ({ sign, left, right })),
    })),
  ]);
  const all = sepBy(expression, symbol(';'));
  return (input) => all.run(input).unwrap();
}

const withBlock = (inner) =>
  do_(Parser, function* () {
    yield* open;
    const found = yield* inner;
    yield* close;
    return found;
  });
const withFlatMap = (inner) => open.flatMap(() => inner.flatMap((found) => close.map(() => found)));

const parsing = parsingOf(program);

export default {
  name: 'Expressions, 100 KB',
  compile: 'blocks',
  variants: {
    flatMap: parsing(() => grammar(withFlatMap)),
    blocks: parsing(() => grammar(withBlock)),
    Chevrotain: parsing(peers.chevrotain),
    Peggy: parsing(peers.generatedByPeggy),
  },
};
