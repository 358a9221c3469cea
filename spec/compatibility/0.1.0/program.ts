// A program written against version 0.1.0. It must keep compiling and running as it is: never edit it.
import { all, binder, combineAll, defineMonad, do_, doFn, err, firstOf, foldM } from 'do-gen';
import { foldMap, guard, Identity, kleisli, Lens, List, map2, Monoid, none, ok } from 'do-gen';
import { Option, optionT, Reader, readerT, Result, resultT, Seq, some, State } from 'do-gen';
import { stateT, Task, traverse, writer, writerT } from 'do-gen';
import type { MonadWith, ResultLambda, StateT, TypeLambda } from 'do-gen';

const integer = (text: string) => (/^\d+$/.test(text) ? ok(Number(text)) : err('not-a-number'));

const range: (from: string, to: string) => Result<number[], 'not-a-number' | 'backwards'> = doFn(
  Result,
  function* (from: string, to: string) {
    const [start, end] = [yield* integer(from), yield* integer(to)];
    yield* guard(Result, start <= end, 'backwards');
    return [start, end];
  },
);

const half = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, n: number) =>
  do_(M, function* ($) {
    return n % 2 === 0 ? n / 2 : yield* $(M.fail('odd'));
  });

type Box<A> = { held: A };
interface BoxLambda extends TypeLambda {
  readonly type: Box<this['value']>;
}
const Box = defineMonad<BoxLambda>({ pure: (held) => ({ held }), bind: (m, f) => f(m.held) });

const $ = binder(List);
const pairs = doFn(List, function* (limit: number) {
  const x = yield* $(List.range(0, limit));
  return [x, yield* $(List.range(x, limit))];
});

const Text = stateT(Result).typed<string>();
const character: StateT<ResultLambda, string, string, 'end'> = do_(Text, function* () {
  const text = yield* Text.get();
  if (text === '') return yield* Text.fail('end');
  yield* Text.put(text.slice(1));
  return text.charAt(0);
});

async function tasks(signal: AbortSignal, abort: () => void) {
  const log: string[] = [];
  const note = (entry: string) => Task.try(async () => void log.push(entry), String);
  const locked = doFn(Task, async function* <A, E>(work: Task<A, E>) {
    yield* Task.uninterruptible(note('lock'));
    try {
      return yield* work;
    } finally {
      yield* Task.uninterruptible(note('unlock'));
    }
  });
  const App = readerT(Task).typed<{ port: number }>();
  const port = do_(App, function* () {
    return (yield* App.ask()).port + (yield* App.lift(Task.pure(1)));
  });
  return [
    await locked(Task.all([Task.pure(1), integer('2')], { concurrency: 1 })).run(),
    await locked(Task.fail('no').mapErr((error) => `${error}!`)).run(),
    await locked(Task.try(() => new Promise(abort)))
      .run({ signal })
      .catch(() => 'aborted'),
    await port.run({ port: 79 }).run(),
    await resultT(Task)
      .from(Task.pure(integer('x')))
      .run()
      .run(),
    log,
  ];
}

/** Everything that the program computes. */
export async function main(signal: AbortSignal, abort: () => void): Promise<unknown> {
  const Log = writer(Monoid.array<string>());
  const count = Lens.prop<{ count: number }>()('count');
  const evens = do_(Seq, function* ($) {
    return 2 * (yield* $(Seq.range(0)));
  });
  return {
    blocks: [range('1', '5'), range('5', '1'), range('x', '1'), pairs(2), [...Seq.take(evens, 3)]],
    generic: [half(Result, 3), half(Option, 3), half(List, 4)],
    own: Box.map(
      do_(Box, function* ($) {
        return (yield* $({ held: 1 })) + 1;
      }),
      String,
    ),
    methods: [
      some(2)
        .filter((n) => n > 1)
        .toResult(() => 'small')
        .swap(),
      Option.fromNullable(null).unwrapOr('nothing'),
      Result.try(
        () => JSON.parse('{'),
        () => 'not JSON',
      ).match({ ok: String, err: (e) => e }),
    ],
    lazy: [
      count.focus(State.modify((n: number) => n + 1)).run({ count: 1 }),
      Reader.local((n: number) => n + 1, Reader.ask<number>()).run(1),
      Log.listen(Log.tell(['a'])).run(),
    ],
    stacks: [
      character.run('ab'),
      character.run(''),
      optionT(List)
        .from([some(1), none])
        .run(),
      writerT(Identity, Monoid.sum).tell(3).run(),
    ],
    toolkit: [
      traverse(Result, ['1', '2'], integer),
      all(Option, { a: some(1), b: some('b') }),
      map2(Result, integer('1'), integer('2'), (a, b) => a + b),
      foldM(Result, ['1', '2'], 0, (sum, text) => integer(text).map((n) => sum + n)),
      kleisli(Result, integer, (n) => half(Result, n))('8'),
      firstOf(
        Option,
        () => none,
        () => some(1),
      ),
      Result.validate({ a: integer('x'), b: integer('1') }),
      combineAll(Monoid.max, [1, 3]),
      foldMap(Monoid.struct({ n: Monoid.sum }), [1, 2], (n) => ({ n })),
    ],
    tasks: await tasks(signal, abort),
  };
}
