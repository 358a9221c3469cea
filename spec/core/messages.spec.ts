// Every message that the runtime can give, kept in one file so that they can be read together.
import { all, binder, combineAll, do_, doFn, err, firstOf, guard, kleisli, Lens } from 'do-gen';
import { List, map2, none, ok, Option, Parser, readerT, Result, Seq, shortCircuit } from 'do-gen';
import { promised, some, State, stateT, Task, traverse, writer } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import { expect, it } from 'vitest';

const taking = (M, step) => () =>
  do_(M, function* checkout($) {
    yield* $(step);
  });
const running = (M, step, input?) => () => taking(M, step)().run(input);
const task = Task.pure(1);
const a = Parser.text('a');
async function* rows() {}

const misuses = [
  () => do_(undefined, function* () {}),
  () => binder({}),
  () => do_(Result, (function* () {})()),
  () => do_(Result, () => ok(1)),
  () => do_(Result, async function* checkout() {}),
  ...[some(1), task, 5, Promise.resolve(), { ok: true }].map((step) => taking(Result, step)),
  taking(Option, ok(1)),
  taking(List, new Set()),
  taking({ pure: List.pure, bind: List.bind, is: List.is }, 'a'),
  taking({ name: 'Once', branches: false, pure: List.pure, bind: List.bind }, [1, 2]),
  () =>
    do_(List, function* ($) {
      yield $([1]);
    }),
  () =>
    do_(List, function* ($) {
      try {
        yield* $([]);
      } finally {
        yield* $([1]);
      }
    }),
  (runs = 0) =>
    do_(List, function* ($) {
      if (runs++ === 0) yield* $([1, 2]);
    }),
  () =>
    do_(Result, function* poll() {
      for (;;) {
        try {
          try {
            yield* err('down');
          } finally {
            throw new Error('cleanup');
          }
        } catch {
          continue;
        }
      }
    }),
  () => none.unwrap(),
  () => err({ kind: 'missing' }).unwrap(),
  () => Result.from({ ok: true, data: 1 }),
  () => Option.from(null),
  () => Result.try(1),
  () => Result.validate({ age: 7 }),
  () => Result.validate(new Set()),
  () => Result.fromSchema({}, 1),
  () => Result.fromSchema({ '~standard': { validate: async () => ({}) } }, 1),
  () => shortCircuit({ pure: ok }),
  () => promised(List),
  () => promised(Result, {}),
  ...[task, Promise.resolve(5)].map((step) => taking(promised(Result), step)),
  () => List.range(0, Infinity),
  () => Seq.range(0.5),
  () => Seq.take(5, 1),
  () => Seq.take([], -1),
  (once = [1].values()) => [...all(Seq, [[1, 2], once])],
  () => writer([]),
  () => combineAll({ empty: 0, combine: Math.max }, 5),
  () => traverse(Result, Promise.resolve([]), ok),
  () => traverse(Result, [1], some),
  () => map2(Result, ok(1), 2, Math.max),
  () => kleisli(Result, some, ok)(1),
  () => guard(State, true),
  () => firstOf(Option, some(1)),
  () => Lens.prop()('hash').set(new URL('https://example.com'), ''),
  () => Lens.prop()('a').set(null, ''),
  running(stateT(Result), ok(1)),
  running(stateT(Result), task),
  running(State, {
    '~monad': 'State',
    *[Symbol.iterator]() {
      yield this;
    },
  }),
  () => readerT(List).fail().orElse(ok).run(),
  ...[Promise.resolve(), () => task, undefined, readerT(Task).ask()].map((m) => running(Task, m)),
  () => task.run(new AbortController().signal),
  () => Task.try(Promise.resolve()),
  () => Task.from(async () => 5).run(),
  () => Task.all(rows()),
  () => Task.all(task),
  () => Task.all([task], { concurrency: 0 }),
  () => Task.race([]),
  () => Task.each(5, ok),
  () => Task.each([1], () => Promise.resolve()).run(),
  () => Task.each({ [Symbol.iterator]: () => ({ next() {} }) }, ok).run(),
  () => Task.retry(Task.each(rows(), ok).swap(), { times: 1 }).run(),
  () => Task.within(task, ok),
  () => Task.within(() => {}, ok).run(),
  () => Task.sleep('1s'),
  () => Task.timeout(task, 1, 'late'),
  () => Task.retry(task, 3),
  () => Task.retry(task, { times: 1, delay: NaN }),
  () => Task.retry(task, { times: 1, when: true }),
  () => Task.bracket(task, ok),
  () => Parser.choice(a, 'b'),
  ...[/a/, undefined, ok(1)].map((parser) => () => Parser.many(parser)),
  () => Parser.many(Parser.regex(/a*/)).run('b'),
  () => Parser.operators(a, { left: a }),
  () => Parser.operators(a, [{ infix: a }]),
  () => Parser.operators(a, [{ left: a }]).run('aaa'),
  () => Parser.operators(a, [{ prefix: Parser.pure(String) }]).run('a'),
  () => Parser.fail('no', 5).run('a'),
  () => Parser.text(/a/),
  () => Parser.regex('a'),
  () => Parser.label(a),
  () => Parser.sepBy(a, ','),
  () => Parser.explain('a', undefined),
  () => a.run(Uint8Array.of(97)),
  () => checkLaws(List, {}),
  () => checkLaws(List, { value: (payload) => payload, equals: () => {} }),
  async () => {
    function* helper() {
      try {
        yield* err('down');
      } finally {
        yield* Task.sleep(1);
      }
    }
    let message;
    await doFn(Task, function* () {
      try {
        (yield* helper()).id;
      } catch (error) {
        message = error;
      }
    })().run();
    throw message;
  },
];

it('says what happened, and then what to do', async () => {
  const messages = [];
  for (const misuse of misuses) {
    const { error } = await Task.try(async () => misuse()).run();
    expect(error?.message, String(misuse)).toMatch(/^do-gen: .*\. [A-Z].*\.$/);
    messages.push(error.message);
  }
  await expect(`${messages.join('\n')}\n`).toMatchFileSnapshot('messages.txt');
});
