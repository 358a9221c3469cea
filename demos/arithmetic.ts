// A calculator. Each rule of the grammar is a block, and a failure says where it was.
import { do_, Parser } from 'do-gen';

const { choice, optional, regex, text, token } = Parser;
const symbol = (sign: string): Parser<string> => token(text(sign));
const number = token(regex(/\d+(\.\d+)?/, 'a number')).map(Number);

const factor: Parser<number> = do_(Parser, function* () {
  if (yield* optional(symbol('-'))) return -(yield* factor);
  if (!(yield* optional(symbol('(')))) return yield* number;
  const value = yield* sum;
  yield* symbol(')');
  return value;
});

const product = do_(Parser, function* () {
  let value = yield* factor;
  for (;;) {
    const sign = yield* optional(choice(symbol('*'), symbol('/')));
    if (!sign) return value;
    const right = yield* factor;
    if (sign === '/' && right === 0) return yield* Parser.fail('division by zero');
    value = sign === '*' ? value * right : value / right;
  }
});

const sum: Parser<number> = do_(Parser, function* () {
  let value = yield* product;
  for (;;) {
    const sign = yield* optional(choice(symbol('+'), symbol('-')));
    if (!sign) return value;
    value += (sign === '+' ? 1 : -1) * (yield* product);
  }
});

const expression = regex(/\s*/).flatMap(() => sum);

for (const line of ['2 * (3 + 4) - 10 / 4', '2 * (3 + )', '1 / (2 - 2)', '4 4']) {
  const result = expression.run(line);
  console.log(result.ok ? `${line} = ${result.value}` : Parser.explain(line, result.error));
}
