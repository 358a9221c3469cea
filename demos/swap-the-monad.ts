// One validator for orders. The dictionary decides what a failure is, and what the caller gets.
import { defineMonad, do_, err, fromResult, guard, List, ok, Option, Result, Task } from 'do-gen';
import type { MonadWith, TypeLambda } from 'do-gen';

const PRICES = new Map([
  ['tea', 3],
  ['cake', 5],
]);

// Ordinary helpers, which return a Result and know nothing of other monads.

function parsePrice(item: string) {
  const price = PRICES.get(item);
  return price === undefined ? err(`we do not sell ${item}`) : ok(price);
}

const parseQuantity = (text: string) =>
  /^[1-9]\d*$/.test(text) ? ok(Number(text)) : err(`"${text}" is not a quantity`);

/** A helper that works in any monad: the cost of a line such as "2 tea". */
const costOf = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, line: string) =>
  do_(M, function* ($) {
    const [quantity = '', item = ''] = line.trim().split(' ');
    const count = yield* $(fromResult(M, parseQuantity(quantity)));
    return count * (yield* $(fromResult(M, parsePrice(item))));
  });

const totalOf = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, order: string) =>
  do_(M, function* ($) {
    let total = 0;
    for (const line of order.split(',')) total += yield* $(costOf(M, line));
    yield* $(guard(M, total <= 100, 'the order is too large'));
    return total;
  });

// A dictionary of our own, which also counts the steps that succeeded.

type Counted<A, E> = { steps: number; outcome: Result<A, E> };

interface CountedLambda extends TypeLambda {
  readonly type: Counted<this['value'], this['error']>;
}

const Counted = defineMonad<CountedLambda>({
  name: 'Counted',
  pure: (value) => ({ steps: 0, outcome: ok(value) }),
  fail: (error) => ({ steps: 0, outcome: err(error) }),
  bind({ steps, outcome }, next) {
    if (!outcome.ok) return { steps, outcome };
    const rest = next(outcome.value);
    return { steps: steps + 1 + rest.steps, outcome: rest.outcome };
  },
});

for (const order of ['2 tea, 1 cake', '2 tea, 1 soup']) {
  console.log(order);
  console.log('  Option: ', totalOf(Option, order));
  console.log('  Result: ', totalOf(Result, order));
  console.log('  List:   ', totalOf(List, order));
  console.log('  Task:   ', await totalOf(Task, order).run());
  console.log('  Counted:', JSON.stringify(totalOf(Counted, order)));
}
