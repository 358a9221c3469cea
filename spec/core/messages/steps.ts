// Steps of the wrong kind. Wherever a step can fail, it does here, and the mended program must fail too.
import { all, do_, err, fromResult, Identity, List, none, ok, Option, optionT } from 'do-gen';
import { promised, Reader, readerT, Result, resultT, Seq, some, State, stateT } from 'do-gen';
import { Monoid, Task, traverse, writerT } from 'do-gen';
import { mend, misuse, take } from './support.js';

const parse = (text) => (/^\d+$/.test(text) ? ok(Number(text)) : err(text));
const failing = Task.fail('x');
const failed = err('x');
const later = async (value) => value;
const toError = () => 'x';
const foreign = new (class Err {
  error = 'x';
})();
const P = promised(Result);
const S = stateT(Result);
const R = resultT(State);
const App = readerT(Task);
const asIs = (m) => m;
const fromZero = (m) => m.run(0);
const run = (m) => m.run();

/** A block of `M` takes `step`. Each mend is `[quote, step, expected]`, and `finish` runs the block. */
const wrong = (M, finish, step, ...mends) =>
  misuse(
    () => finish(take(M, step)),
    ...mends.map(([quote, make, expected]) => mend(quote, () => finish(take(M, make())), expected)),
  );

/** Adds mends that are more than another step. */
const also = ({ program, mends }, ...more) => misuse(program, ...mends, ...more);

const arraysOfSteps = [
  [Result, asIs, asIs],
  [Task, run, asIs],
  [P, asIs, asIs],
  [resultT(Identity), run, asIs],
].map(([M, finish, outcome]) => {
  const step = (text) => fromResult(M, parse(text));
  return wrong(
    M,
    finish,
    ['1', 'x'].map(step),
    ['all(M, steps)', () => all(M, ['1', 'x'].map(step)), outcome(failed)],
    ['traverse(M, items, f)', () => traverse(M, ['1', '2'], step), outcome(ok([1, 2]))],
    ['wrap it with pure', () => M.pure([1, 2]), outcome(ok([1, 2]))],
  );
});

const inResult = [
  wrong(Result, asIs, none, ['option.toResult(() => error)', () => none.toResult(toError), failed]),
  misuse(
    () => take(Result, failing),
    mend('Convert it', async () => take(Result, await failing.run()), failed),
    mend('a block of Task', () => take(Task, failing).run(), failed),
  ),
  also(
    wrong(Result, asIs, 5, ['Wrap it with pure', () => Result.pure(5), ok(5)]),
    mend('yield* $(array) in a List block', () => take(List, [5]), [5]),
  ),
  misuse(
    () => take(Result, later(failed)),
    mend('a block of promised(M)', () => take(P, later(failed)), failed),
    mend(
      'Task.try',
      () =>
        take(
          Task,
          Task.try(() => later(5)),
        ).run(),
      ok(5),
    ),
    mend(
      'Task.from if it gives a Result',
      () =>
        take(
          Task,
          Task.from(() => later(failed)),
        ).run(),
      failed,
    ),
  ),
  wrong(Result, asIs, { ok: false, error: 'x' }, [
    'Result.from(plain)',
    () => Result.from({ ok: false, error: 'x' }),
    failed,
  ]),
  wrong(Result, asIs, foreign, ['err(error)', () => err(foreign.error), failed]),
];

const inOption = [
  wrong(Option, asIs, failed, ['result.toOption()', () => failed.toOption(), none]),
  wrong(Option, asIs, null, ['Option.fromNullable(value)', () => Option.fromNullable(null), none]),
  wrong(Option, asIs, { some: false }, [
    'Option.from(plain)',
    () => Option.from({ some: false }),
    none,
  ]),
  wrong(Option, asIs, { id: 1 }, [
    'wrap it with pure if it cannot be a failure',
    () => Option.pure({ id: 1 }),
    some({ id: 1 }),
  ]),
];

function* sign($) {
  return yield* $([1, -1]);
}
function* signs() {
  yield* [1, -1];
}

const inSearches = [
  wrong(List, asIs, new Set([1, 2]), ['[...iterable]', () => [...new Set([1, 2])], [1, 2]]),
  also(
    wrong(List, asIs, signs(), ['[...iterable]', () => [...signs()], [1, -1]]),
    mend(
      'yield* helper()',
      () =>
        do_(List, function* ($) {
          return yield* sign($);
        }),
      [1, -1],
    ),
  ),
  wrong(List, asIs, failed, ['fromResult(List, result)', () => fromResult(List, failed), []]),
  wrong(Seq, Array.from, none, [
    'fromResult(Seq, option.toResult(() => error))',
    () => fromResult(Seq, none.toResult(toError)),
    [],
  ]),
  wrong(
    { pure: List.pure, bind: List.bind, is: List.is },
    asIs,
    'a',
    ['Wrap it with pure', () => List.pure('a'), ['a']],
    ['yield* $(array)', () => ['a'], ['a']],
  ),
];

const inPromised = [
  wrong(P, asIs, failing, ['task.run()', () => failing.run(), failed]),
  wrong(promised(Option), asIs, failing, [
    'task.run(), and convert the Result',
    () => failing.run().then((result) => result.toOption()),
    none,
  ]),
  also(
    wrong(P, asIs, later(5), ['wrap its value with pure', () => later(5).then(P.pure), ok(5)]),
    mend(
      'await in an async function*',
      () =>
        do_(P, async function* () {
          return await later(5);
        }),
      ok(5),
    ),
  ),
];

const older = {
  '~monad': 'State',
  *[Symbol.iterator]() {
    yield this;
  },
};
const thunks = { pure: (value) => () => value, bind: (m, f) => () => f(m())() };
const overThunks = stateT(thunks);
const failingThunks = resultT(thunks);
const overTask = resultT(Task);
const Maybe = optionT(State);
const Counted = stateT(Reader);

const inTransformers = [
  wrong(R, (m) => m.run().run(0), none, [
    'fromResult(M, option.toResult(() => error))',
    () => fromResult(R, none.toResult(toError)),
    [failed, 0],
  ]),
  wrong(Maybe, (m) => m.run().run(0), failed, [
    'fromResult(M, result)',
    () => fromResult(Maybe, failed),
    [none, 0],
  ]),
  wrong(
    failingThunks,
    (m) => m.run()(),
    () => failed,
    ['M.lift(m)', () => failingThunks.lift(() => 1), ok(1)],
    ['M.from(m) if m gives a Result', () => failingThunks.from(() => failed), failed],
  ),
  wrong(S, fromZero, none, [
    'fromResult(M, option.toResult(() => error))',
    () => fromResult(S, none.toResult(toError)),
    failed,
  ]),
  misuse(
    () => take(S, failing).run(0),
    mend('Convert it', async () => take(S, S.lift(await failing.run())).run(0), failed),
    mend('a block of Task', () => take(Task, failing).run(), failed),
  ),
  wrong(
    overThunks,
    (m) => m.run(0)(),
    () => 1,
    ['M.lift(m)', () => overThunks.lift(() => 1), [1, 0]],
  ),
  misuse(
    () => take(State, failed).run(0),
    mend('match', () => take(State, failed.match({ ok: State.pure, err: State.put })).run(0), [
      undefined,
      'x',
    ]),
    mend(
      'fromResult(M, result) where M is resultT(State)',
      () => take(R, fromResult(R, failed)).run().run(0),
      [failed, 0],
    ),
  ),
  misuse(
    () => take(Counted, none).run(0).run(),
    mend(
      'match',
      () =>
        take(Counted, none.match({ some: Counted.pure, none: Counted.get }))
          .run(0)
          .run(),
      [0, 0],
    ),
    mend(
      'fromResult(M, option.toResult(() => error)) where M is resultT(stateT(Reader))',
      (M = resultT(Counted)) =>
        take(M, fromResult(M, none.toResult(toError)))
          .run()
          .run(0)
          .run(),
      [failed, 0],
    ),
  ),
  misuse(
    () => Maybe.from(State.pure(failed)).run().run(0),
    mend('result.toOption()', () => Maybe.from(State.pure(failed.toOption())).run().run(0), [
      none,
      0,
    ]),
  ),
  wrong(State, fromZero, older, ['Install only one', () => State.get(), [0, 0]]),
  misuse(
    () => stateT(List).fail().orElse(ok).run(0),
    mend('M.alt(m, () => other)', (M = stateT(List)) => M.alt(M.fail(), () => M.get()).run(0), [
      [0, 0],
    ]),
  ),
  misuse(
    () => readerT(List).fail().orElse(ok).run(),
    mend(
      'm.mapBase(recover)',
      () =>
        readerT(List)
          .fail()
          .mapBase((m) => List.alt(m, () => [1]))
          .run(),
      [1],
    ),
  ),
];

const inTask = [
  wrong(
    Task,
    run,
    later(5),
    ['Task.try((signal) => promise)', () => Task.try(() => later(5)), ok(5)],
    ['Task.from if it gives a Result', () => Task.from(() => later(failed)), failed],
  ),
  wrong(
    Task,
    run,
    () => failing,
    ['Call it', () => failing, failed],
    ['Task.try(f)', () => Task.try(() => later(5)), ok(5)],
    ['Task.from(f)', () => Task.from(() => later(failed)), failed],
  ),
  wrong(Task, run, undefined, ['ok()', () => ok(), ok(undefined)]),
  wrong(Task, run, none, ['option.toResult(() => error)', () => none.toResult(toError), failed]),
  also(
    wrong(Task, run, App.ask(), ['m.run(input)', () => App.ask().run(7), ok(7)]),
    mend(
      'App.withRun((run) => …)',
      () =>
        App.withRun((inner) => take(Task, inner(App.ask())))
          .run(7)
          .run(),
      ok(7),
    ),
  ),
  wrong(Task, run, stateT(Task).get(), [
    'm.run(state)',
    () => stateT(Task).get().run(7),
    ok([7, 7]),
  ]),
  wrong(Task, run, writerT(Task, Monoid.sum).tell(7), [
    'm.run()',
    () => writerT(Task, Monoid.sum).tell(7).run(),
    ok([undefined, 7]),
  ]),
  wrong(Task, run, overTask.fail('x'), [
    'm.run().flatMap((result) => result)',
    () =>
      overTask
        .fail('x')
        .run()
        .flatMap((result) => result),
    failed,
  ]),
  wrong(Task, run, optionT(Task).fail(), [
    'm.run().flatMap((option) => option.toResult(() => error))',
    () =>
      optionT(Task)
        .fail()
        .run()
        .flatMap((option) => option.toResult(toError)),
    failed,
  ]),
];

export const steps = [
  ...arraysOfSteps,
  ...inResult,
  ...inOption,
  ...inSearches,
  ...inPromised,
  ...inTransformers,
  ...inTask,
];
