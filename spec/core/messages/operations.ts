// Wrong arguments to the operations of Result, Option, List and Seq, and to the toolkit.
import { all, combineAll, do_, err, firstOf, guard, kleisli, Lens, List, map2 } from 'do-gen';
import { Monoid, none, ok, Option, optionT, Result, resultT, Seq, some, State } from 'do-gen';
import { Task, traverse, writer } from 'do-gen';
import { mend, misuse, rows } from './support.js';

const schema = (validate) => ({ '~standard': { version: 1, vendor: 'spec', validate } });
const slow = schema(async (value) => ({ value }));
const parse = (text) => ok(Number(text));
const toError = () => 'x';
const missing = err({ kind: 'missing' });
const { validateNested } = Result;
class Form {
  age = err('x');
}
const failedAge = err([{ path: ['age'], error: 'x' }]);
const cycle = {};
cycle.self = cycle;
const url = () => new URL('https://example.com');
const hash = Lens.make(
  (whole) => whole.hash,
  (whole, part) => new URL(part, whole),
);

export const operations = [
  ...[
    [none, 'some'],
    [missing, 'ok'],
  ].map(([m, tag]) =>
    misuse(
      () => m.unwrap(),
      mend('Check for that first', () => (m[tag] ? m.unwrap() : 0), 0),
      mend('.unwrapOr(fallback)', () => m.unwrapOr(0), 0),
    ),
  ),
  misuse(
    () => ok(1).unwrapErr(),
    mend('Check for that first', () => [ok(1)].map((m) => (m.ok ? 0 : m.unwrapErr())), [0]),
  ),
  misuse(
    () => ok(1).filter((n) => n > 1, 'small'),
    mend(
      'result.filter(test, (value) => error)',
      () =>
        ok(1).filter(
          (n) => n > 1,
          () => 'small',
        ),
      err('small'),
    ),
  ),
  misuse(
    () => Result.from({ ok: true, data: 1 }),
    mend('{ ok: true, value }', () => Result.from({ ok: true, value: 1 }), ok(1)),
    mend('{ ok: false, error }', () => Result.from({ ok: false, error: 'x' }), err('x')),
  ),
  misuse(
    () => Option.from(null),
    mend('{ some: true, value }', () => Option.from({ some: true, value: 1 }), some(1)),
    mend('{ some: false }', () => Option.from({ some: false }), none),
  ),
  misuse(
    () => Result.try(1),
    mend(
      'Result.try(() => value, () => error)',
      () => Result.try(() => JSON.parse('{'), toError),
      err('x'),
    ),
  ),
  misuse(
    () => Result.validate({ age: 7 }),
    mend('Wrap it with pure', () => Result.validate({ age: Result.pure(7) }), ok({ age: 7 })),
  ),
  misuse(
    () => Result.validate(new Set([ok(1)])),
    mend('[...items]', () => Result.validate([...new Set([ok(1)])]), ok([1])),
  ),
  misuse(
    () => validateNested(cycle),
    mend(
      'a tree of records and arrays',
      () => validateNested({ self: [ok(1)] }),
      ok({ self: [1] }),
    ),
  ),
  misuse(
    () => validateNested({ age: undefined }),
    mend('Leave the field out', () => validateNested({}), ok({})),
    mend('ok(undefined)', () => validateNested({ age: ok(undefined) }), ok({ age: undefined })),
  ),
  misuse(
    () => validateNested({ age: Promise.resolve(err('x')) }),
    mend(
      'Wait for it first',
      async () => validateNested({ age: await Promise.resolve(err('x')) }),
      failedAge,
    ),
  ),
  misuse(
    () => validateNested({ age: Task.fail('x') }),
    mend(
      'Run it first',
      async () => validateNested({ age: await Task.fail('x').run() }),
      failedAge,
    ),
    mend(
      'take Task.toResult(task) as a step',
      () =>
        do_(Task, function* () {
          return yield* validateNested({ age: yield* Task.toResult(Task.fail('x')) });
        }).run(),
      failedAge,
    ),
  ),
  misuse(
    () => validateNested({ age: 7 }),
    mend('ok(value)', () => validateNested({ age: ok(7) }), ok({ age: 7 })),
  ),
  misuse(
    () => validateNested(new Form()),
    mend('{ ...instance }', () => validateNested({ ...new Form() }), failedAge),
  ),
  misuse(
    () => validateNested({ age: State.get() }),
    mend(
      'Convert it to a Result',
      () => validateNested({ age: ok(State.get().run(7)[0]) }),
      ok({ age: 7 }),
    ),
  ),
  misuse(
    () => Result.fromSchema({}, 1),
    mend(
      'Result.fromSchema(schema, input)',
      () =>
        Result.fromSchema(
          schema((value) => ({ value })),
          1,
        ),
      ok(1),
    ),
  ),
  misuse(
    () => Result.fromSchema(slow, 1),
    mend('Task.fromSchema(schema, input)', () => Task.fromSchema(slow, 1).run(), ok(1)),
  ),
  misuse(
    () => List.range(0, Infinity),
    mend('List.range(0, 10)', () => List.range(0, 10).length, 10),
    mend('Seq.range(0)', () => [...Seq.take(Seq.range(0), 2)], [0, 1]),
  ),
  misuse(
    () => Seq.range(0, 2.5),
    mend('Seq.range(0, Math.floor(n))', () => [...Seq.range(0, Math.floor(2.5))], [0, 1]),
  ),
  ...[() => Seq.take(5, 1), () => Seq.take([5], -1)].map((program) =>
    misuse(
      program,
      mend('Seq.take(items, 10)', () => [...Seq.take([5], 10)], [5]),
    ),
  ),
  misuse(
    (once = [3].values()) => [...all(Seq, [[1, 2], once])],
    mend(
      'const items = [...iterator]',
      (items = [...[3].values()]) => [...all(Seq, [[1, 2], items])],
      [
        [1, 3],
        [2, 3],
      ],
    ),
  ),
  misuse(
    () => writer([]),
    mend('Monoid.array()', () => writer(Monoid.array()).tell([1]).run(), [undefined, [1]]),
    mend('{ empty, combine }', () => writer({ empty: 0, combine: Math.max }).tell(1).run(), [
      undefined,
      1,
    ]),
  ),
  misuse(
    () => combineAll(Monoid.sum, { a: 1, b: 2 }),
    mend('[first, second]', () => combineAll(Monoid.sum, [1, 2]), 3),
    mend('Object.values(record)', () => combineAll(Monoid.sum, Object.values({ a: 1, b: 2 })), 3),
  ),
  misuse(
    () => traverse(Result, Promise.resolve([1]), ok),
    mend(
      'Wait for it first',
      async () => traverse(Result, await Promise.resolve([1]), ok),
      ok([1]),
    ),
  ),
  misuse(
    () => traverse(Result, rows(), ok),
    mend(
      'for await',
      async (items = []) => {
        for await (const row of rows()) items.push(row);
        return traverse(Result, items, ok);
      },
      ok([1, 2]),
    ),
  ),
  misuse(
    () => traverse(Result, some('7'), parse),
    mend(
      'yield*',
      () =>
        do_(Option, function* () {
          return traverse(Result, yield* some(['7']), parse);
        }),
      some(ok([7])),
    ),
    mend(
      'flatMap',
      () => some(['7']).flatMap((texts) => traverse(Result, texts, parse).toOption()),
      some([7]),
    ),
    mend(
      'option.match({ some: (item) => [item], none: () => [] })',
      () =>
        [some('7'), none].map((option) =>
          traverse(Result, option.match({ some: (item) => [item], none: () => [] }), parse),
        ),
      [ok([7]), ok([])],
    ),
  ),
  misuse(
    () => traverse(Result, missing, parse),
    mend(
      'yield*',
      () =>
        do_(Result, function* () {
          return yield* traverse(Result, yield* missing, parse);
        }),
      missing,
    ),
    mend('flatMap', () => ok(['7']).flatMap((texts) => traverse(Result, texts, parse)), ok([7])),
  ),
  misuse(
    () => traverse(Result, [1], some),
    mend(
      'option.toResult(() => error)',
      () => traverse(Result, [1], (n) => some(n).toResult(toError)),
      ok([1]),
    ),
  ),
  misuse(
    () => map2(Result, ok(1), 2, Math.max),
    mend('Wrap it with pure', () => map2(Result, ok(1), Result.pure(2), Math.max), ok(2)),
  ),
  misuse(
    () => kleisli(Result, some, ok)(1),
    mend(
      'option.toResult(() => error)',
      () => kleisli(Result, (n) => some(n).toResult(toError), ok)(1),
      ok(1),
    ),
  ),
  misuse(
    () => guard(State, false),
    mend('resultT(M)', () => guard(resultT(State), false, 'x').run().run(0), [err('x'), 0]),
    mend('optionT(M)', () => guard(optionT(State), false).run().run(0), [none, 0]),
    mend(
      'its own fail',
      () => guard({ pure: List.pure, bind: List.bind, fail: () => [] }, false),
      [],
    ),
  ),
  misuse(
    () => firstOf(State, State.get),
    mend(
      'resultT(M)',
      (M = resultT(State)) =>
        firstOf(
          M,
          () => M.fail('x'),
          () => M.pure(1),
        )
          .run()
          .run(0),
      [ok(1), 0],
    ),
    mend(
      'optionT(M)',
      (M = optionT(State)) =>
        firstOf(
          M,
          () => M.fail(),
          () => M.pure(1),
        )
          .run()
          .run(0),
      [some(1), 0],
    ),
    mend(
      'its own alt',
      () =>
        firstOf(
          { pure: List.pure, bind: List.bind, alt: (a, b) => [...a, ...b()] },
          () => [],
          () => [1],
        ),
      [1],
    ),
  ),
  misuse(
    () => firstOf(Option, none, some(1)),
    mend(
      'firstOf(M, () => a, () => b)',
      () =>
        firstOf(
          Option,
          () => none,
          () => some(1),
        ),
      some(1),
    ),
  ),
  misuse(
    () => Lens.prop()('hash').set(url(), '#top'),
    mend('Lens.make(', () => hash.set(url(), '#top').href, 'https://example.com/#top'),
  ),
  misuse(
    () => Lens.prop()('a').set(null, 1),
    mend(
      'Lens.make(',
      () =>
        Lens.make(
          (whole) => whole?.a,
          (whole, a) => ({ ...whole, a }),
        ).set(null, 1),
      { a: 1 },
    ),
  ),
];
