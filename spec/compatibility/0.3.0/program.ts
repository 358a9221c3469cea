// A program written against version 0.3.0. It must keep compiling and running as it is: never edit it.
import { all, binder, defineMonad, do_, doFn, err, foldM, List, none, ok, Option } from 'do-gen';
import { Parser, promised, Result, resultT, Seq, some, State, Task } from 'do-gen';
import type { Kind, MonadWith, OperatorLevel, Spanned, TypeLambda } from 'do-gen';
import { traceFailures, traceOf } from 'do-gen/trace';

const Async = promised(Result);
const $ = binder(Async);
const find = async (id: number) => (id === 1 ? ok('otter') : err('missing'));
const greet: (id: number) => Promise<Result<string, 'missing'>> = doFn(Async, function* (id) {
  return `hello, ${yield* $(find(id))}`;
});

const orders: (letters: string) => List<string> = doFn(List, function* (letters) {
  const pick = binder(List);
  if (letters === '') return '';
  const first = yield* pick([...letters]);
  return first + (yield* pick(orders(letters.replace(first, ''))));
});

const half = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, n: number): Kind<F, number, 'odd'> =>
  do_(M, function* ($) {
    return n % 2 === 0 ? n / 2 : yield* $(M.fail('odd'));
  });

type Box<A> = { value: A } | null;
interface BoxLambda extends TypeLambda {
  readonly type: Box<this['value']>;
}
const Box = defineMonad<BoxLambda>({
  branches: false,
  pure: (value) => ({ value }),
  bind: (m, f) => m && f(m.value),
});

const { commit, memo, operators, regex, spanned, text, token, toResult } = Parser;
const levels: OperatorLevel<number>[] = [
  { left: token(text('-')).map(() => (a: number, b: number) => a - b) },
];
const difference = operators(memo(token(regex(/^\d+/, 'a number')).map(Number)), levels);
const located: Parser<Spanned<number>> = spanned(commit(difference));

async function* rows() {
  yield* [1, 2, 3];
}

async function imported(): Promise<unknown[]> {
  const log: unknown[] = [];
  const transaction = (body: (tx: { id: number }) => Promise<unknown>) =>
    body({ id: 7 }).finally(() => log.push('ended'));
  const save = (row: number) =>
    Task.within(
      (body) => transaction(body),
      (tx: { id: number }) => (row < 3 ? ok(log.push([tx.id, row])) : err('full')),
    );
  const task = Task.retry(
    Task.defer(() => Task.each(rows(), save)),
    { times: 1 },
  );
  return [await Task.timeout(task, 60_000, () => 'late').run(), log];
}

function traced(): boolean {
  const stop = traceFailures();
  const failure = do_({ ...Result }, function* checkout() {
    yield* err('sold out');
  });
  stop();
  return /checkout/.test(traceOf(failure) ?? '');
}

export async function main(): Promise<Record<string, unknown>> {
  const parsed = JSON.parse('1');
  const Counted = resultT(State);
  return {
    promised: [await greet(1), await greet(2), await all(Async, { name: find(1), n: ok(2) })],
    searches: [
      orders('abc'),
      [...half(Seq, 4)],
      foldM(List, [1, 2], 0, (sum, n) => [sum, sum + n]),
    ],
    swapped: [half(Result, 3), half(Option, 4), half(Counted, 3).run().run(0)],
    box: do_(Box, function* ($) {
      return (yield* $({ value: 1 })) + 1;
    }),
    is: [Result.is(parsed) ? parsed.value : parsed, [some(1), none, 2].map(Option.is)],
    validated: Result.validate({ rows: Result.validate([ok(1), err('bad')]) }),
    parser: [
      located.run('9 - 2 - 3 '),
      toResult(difference)
        .map(({ ok }) => ok)
        .run(''),
      difference.run('1 -'),
    ],
    imported: await imported(),
    traced: traced(),
  };
}
