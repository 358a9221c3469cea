// A program written against version 0.2.0. It must keep compiling and running as it is: never edit it.
import { all, binder, do_, doFn, err, guard, List, ok, Parser, readerT, Result } from 'do-gen';
import { shortCircuit, Task, traverse } from 'do-gen';
import type { ErrorOf, ParseError, Position, RetryOptions, TaskEnding } from 'do-gen';
import type { ShortCircuitCases, TypeLambda, ValueOf } from 'do-gen';

type Reply<A, E> = { success: true; data: A } | { success: false; error: E };
interface ReplyLambda extends TypeLambda {
  readonly type: Reply<this['value'], this['error']>;
}
const Reply = shortCircuit<ReplyLambda>({
  name: 'Reply',
  pure: (data) => ({ success: true, data }),
  fail: (error) => ({ success: false, error }),
  succeeded: (reply) => reply.success,
  unwrap: (reply) => reply.data,
});
const cases: ShortCircuitCases<ReplyLambda> = {
  pure: (data) => ({ success: true, data }),
  succeeded: (reply) => reply.success,
  unwrap: (reply): unknown => reply.data,
};
const $ = binder(Reply);
const half = doFn(Reply, function* (n: number) {
  yield* $(guard(Reply, n % 2 === 0, 'odd'));
  return n / 2;
});

type Tree = number | Tree[];
const { choice, defer, fail, label, many, not, optional, peek, position } = Parser;
const { regex, sepBy, sepBy1, text, token } = Parser;
const byte = do_(Parser, function* () {
  const start: Position = yield* position;
  const n = Number(yield* token(regex(/\d+/, 'a number')));
  return n > 255 ? yield* fail('too large', start) : n;
});
const list: Parser<Tree[]> = do_(Parser, function* () {
  yield* token(text('['));
  const items = yield* sepBy(
    defer(() => tree),
    token(text(',')),
  );
  yield* token(text(']'));
  return items;
});
const tree: Parser<Tree> = choice(byte, label(list, 'a list'));
const words = all(Parser, [
  peek(text('a')),
  sepBy1(regex(/\w+/), text('-')),
  not(text('?')),
  many(text('!')),
  optional(text('.')),
]);
const shown = (input: string) =>
  tree.run(input).match({
    ok: (value) => value,
    err: (error: ParseError) => [
      error.offset,
      error.line,
      error.column,
      error.expected,
      Parser.explain(input, error),
    ],
  });

const length = doFn(Result, function* (input) {
  return typeof input === 'string' ? input.length : yield* err('not text');
});

export async function main() {
  const log: string[] = [];
  const note = (line: string) => Task.promise(async () => void log.push(line));
  const transaction = <A, E>(work: Task<A, E>) =>
    Task.bracket(
      note('begin'),
      () => work,
      (_, ending: TaskEnding<A, E>) => note(ending.kind),
    );

  const latencies = [60_000, 1];
  const update = Task.defer(() => Task.sleep(latencies.shift() ?? 1)).map(() => 'saved');
  const patience: RetryOptions<'late'> = {
    times: 2,
    delay: (tries) => tries,
    when: (e) => e === 'late',
  };
  const save = Task.retry(transaction(Task.timeout(update, 50, () => 'late')), patience);

  const find = async (id: number) => (id > 0 ? ok({ id }) : err('missing'));
  const pair = doFn(Task, async function* (id: number) {
    try {
      return [yield* Task.from(() => find(1)), yield* await find(id)];
    } finally {
      yield* Task.uninterruptible(note('closed'));
    }
  });
  const missing: ErrorOf<typeof pair> = 'missing';
  const one: ValueOf<typeof find> = { id: 1 };

  const App = readerT(Task).typed<{ latency: number }>();
  const greet = doFn(App, function* (name: string) {
    yield* Task.sleep((yield* App.ask()).latency);
    return `hello, ${name}`;
  });
  const patient = greet('otter')
    .mapBase((task) => Task.timeout(task, 5, () => 'late'))
    .orElse((error) => ok(`sorry, ${error}`));

  return {
    replies: [half(4), half(3), traverse(Reply, [2, 4], half), shortCircuit(cases).pure(1)],
    trees: ['[1, [2]]', '[1 2]', '[1, 256]', '[,'].map(shown),
    words: words.run('ab-c!!'),
    lengths: Result.partition([length('abc'), length(1)]),
    games: do_(List, function* ($) {
      const teams = ['A', 'B', 'C'].map((name) => ({ name }));
      const home = yield* $(teams);
      return home.name + (yield* $(teams.filter((team) => team !== home))).name;
    }),
    saved: await save.run(),
    pairs: await Task.all(
      { found: pair(2), lost: Task.toResult(pair(0)) },
      { concurrency: 1 },
    ).run(),
    raced: await Task.race([
      Task.sleep(60_000),
      Task.fail(missing).tapErr((e) => log.push(e)),
    ]).run(),
    greeted: await patient.run({ latency: 60_000 }).run(),
    either: await App.withRun((run) => Task.race([run(greet('a')), run(App.pure(one))]))
      .run({ latency: 50 })
      .run(),
    log,
  };
}
