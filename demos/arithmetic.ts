// A parser on stateT(Result): the state is the place in the text, and a failure says where it was.
import { do_, doFn, Result, stateT } from 'do-gen';
import type { ResultLambda, StateT } from 'do-gen';

type Input = { text: string; at: number };
type Problem = { at: number; message: string };
type Parser<A> = StateT<ResultLambda, Input, A, Problem>;

const P = stateT(Result).typed<Input>();

/** Takes the next token if it matches, and the spaces after it. */
const accept = doFn(P, function* (pattern: RegExp) {
  const { text, at } = yield* P.get();
  const token = pattern.exec(text.slice(at))?.[0];
  if (token === undefined) return undefined;
  yield* P.put({ text, at: text.length - text.slice(at + token.length).trimStart().length });
  return token;
});

const expect = doFn(P, function* (pattern: RegExp, what: string) {
  const { at } = yield* P.get();
  return (yield* accept(pattern)) ?? (yield* P.fail({ at, message: `expected ${what}` }));
});

const factor: Parser<number> = do_(P, function* () {
  if (yield* accept(/^-/)) return -(yield* factor);
  if (!(yield* accept(/^\(/))) return Number(yield* expect(/^\d+(\.\d+)?/, 'a number'));
  const value = yield* sum;
  yield* expect(/^\)/, '")"');
  return value;
});

const product: Parser<number> = do_(P, function* () {
  let value = yield* factor;
  for (let sign; (sign = yield* accept(/^[*/]/));) {
    const { at } = yield* P.get();
    const right = yield* factor;
    if (sign === '/' && right === 0) return yield* P.fail({ at, message: 'division by zero' });
    value = sign === '*' ? value * right : value / right;
  }
  return value;
});

const sum: Parser<number> = do_(P, function* () {
  let value = yield* product;
  for (let sign; (sign = yield* accept(/^[+-]/));)
    value += (sign === '+' ? 1 : -1) * (yield* product);
  return value;
});

const expression = do_(P, function* () {
  yield* accept(/^\s*/);
  const value = yield* sum;
  yield* expect(/^$/, 'an operator');
  return value;
});

for (const text of ['2 * (3 + 4) - 10 / 4', '2 * (3 + )', '1 / (2 - 2)', '4 4']) {
  const report = expression.run({ text, at: 0 }).match({
    ok: ([value]) => `${text} = ${value}`,
    err: ({ at, message }) => `${text}\n${' '.repeat(at)}^ ${message}`,
  });
  console.log(report);
}
