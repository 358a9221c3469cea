// Wrong arguments to the operations of Task.
import { spawn } from 'node:child_process';
import { Readable } from 'node:stream';
import { err, ok, Result, Task } from 'do-gen';
import { mend, misuse, rows } from './support.js';

const task = Task.pure(1);
const transaction = async (body) => body('tx');
const toError = () => 'x';
const iterating = (next) => ({ [Symbol.iterator]: () => ({ next }) });
/** `Task.each`, with the values that it does not keep. */
const collect = (items, job, values = []) =>
  Task.each(items, (item) => job(item).map((value) => values.push(value))).map(() => values);
const text = (stream) => collect(stream, (chunk) => ok(String(chunk)));
/** Fails at first, and succeeds when it is run again. */
const flaky = (runs = 0) => Task.defer(() => (runs++ === 0 ? err('x') : ok(1)));
const withinMend = mend(
  '(body) => db.transaction(body)',
  () =>
    Task.within(
      (body) => transaction(body),
      (tx) => Task.pure(tx),
    ).run(),
  ok('tx'),
);
const retryMend = mend(
  '{ times: 3, delay: 100, when: (error) => boolean }',
  () => Task.retry(flaky(), { times: 3, delay: 100, when: (error) => error === 'x' }).run(),
  ok(1),
);
const bracketMend = mend(
  'Task.bracket(acquire, (resource) => task, (resource, ending) => task)',
  async (released = []) => [
    await Task.bracket(
      task,
      (n) => Task.pure(n + 1),
      (n) => Task.pure(released.push(n)),
    ).run(),
    released,
  ],
  [ok(2), [1]],
);

export const tasks = [
  misuse(
    () => task.run(new AbortController().signal),
    mend(
      '{ signal: controller.signal }',
      () => task.run({ signal: new AbortController().signal }),
      ok(1),
    ),
  ),
  misuse(
    () => Task.try(Promise.resolve()),
    mend(
      'Task.try((signal) => promise, (exception) => error)',
      () => Task.try(() => Promise.reject(new Error()), toError).run(),
      err('x'),
    ),
  ),
  misuse(
    () => Task.promise(Promise.resolve(1)),
    mend('Task.promise((signal) => promise)', () => Task.promise(async () => 1).run(), ok(1)),
  ),
  misuse(
    () => Task.from(Promise.resolve(err('x'))),
    mend(
      'Task.from((signal) => promiseOfResult)',
      () => Task.from(async () => err('x')).run(),
      err('x'),
    ),
  ),
  misuse(
    () => Task.from(async () => 5).run(),
    mend('Wrap it with pure', () => Task.from(async () => Result.pure(5)).run(), ok(5)),
  ),
  misuse(
    () => Task.all(rows()),
    mend('Task.each(items, (item) => task)', () => collect(rows(), Task.pure).run(), ok([1, 2])),
    mend(
      'for await',
      async (items = []) => {
        for await (const row of rows()) items.push(Task.pure(row));
        return Task.all(items).run();
      },
      ok([1, 2]),
    ),
  ),
  misuse(
    () => Task.all(task),
    mend(
      'flatMap',
      () =>
        Task.pure([task])
          .flatMap((several) => Task.all(several))
          .run(),
      ok([1]),
    ),
    mend('[first, second]', () => Task.all([task, task]).run(), ok([1, 1])),
  ),
  misuse(
    () => Task.all([task], { concurrency: 0 }),
    mend('{ concurrency: 4 }', () => Task.all([task], { concurrency: 4 }).run(), ok([1])),
    mend('Infinity', () => Task.all([task], { concurrency: Infinity }).run(), ok([1])),
  ),
  misuse(
    () => Task.race([]),
    mend('at least one', () => Task.race([task]).run(), ok(1)),
  ),
  misuse(
    () => Task.each(5, ok),
    mend('[first, second]', () => collect([5, 6], ok).run(), ok([5, 6])),
    mend('Object.values(record)', () => collect(Object.values({ a: 5 }), ok).run(), ok([5])),
  ),
  misuse(
    () => Task.each([1], task),
    mend('Task.each(items, (item) => task)', () => collect([1], () => task).run(), ok([1])),
  ),
  misuse(
    () => Task.each([1], async (n) => n).run(),
    mend(
      'Task.try((signal) => promise)',
      () => collect([1], (n) => Task.try(async () => n)).run(),
      ok([1]),
    ),
    mend('Task.from', () => Task.each([1], (n) => Task.from(async () => err(n))).run(), err(1)),
  ),
  misuse(
    () =>
      Task.each(
        iterating(() => {}),
        ok,
      ).run(),
    mend(
      '{ done: false, value }, or { done: true } at the end',
      (n = 0) =>
        collect(
          iterating(() => (n++ ? { done: true } : { done: false, value: 7 })),
          ok,
        ).run(),
      ok([7]),
    ),
  ),
  misuse(
    () => Task.retry(Task.each(rows(), ok).swap(), { times: 1 }).run(),
    mend(
      'Task.defer(() => Task.each(open(), …))',
      () => Task.retry(Task.defer(() => collect(rows(), ok)).swap(), { times: 1 }).run(),
      err([1, 2]),
    ),
  ),
  misuse(
    async (stream = Readable.from(['a'])) => {
      await stream.toArray();
      return text(stream).run();
    },
    mend('Start reading it sooner', () => text(Readable.from(['a'])).run(), ok(['a'])),
    mend(
      'together with Task.all',
      () => {
        const { stdout, stderr } = spawn(process.execPath, [
          '-e',
          "process.stdout.write('a'); process.stderr.write('b')",
        ]);
        return Task.all([text(stdout), text(stderr)]).run();
      },
      ok([['a'], ['b']]),
    ),
  ),
  misuse(() => Task.within(task, ok), withinMend),
  misuse(() => Task.within(transaction, task), withinMend),
  misuse(() => Task.within(() => {}, ok).run(), withinMend),
  misuse(
    () => Task.sleep('1s'),
    mend('Task.sleep(1000)', () => Task.race([Task.sleep(1000), task]).run(), ok(1)),
  ),
  misuse(
    () => Task.timeout(task, 1, 'late'),
    mend(
      'Task.timeout(task, 1000, () => error)',
      () => Task.timeout(task, 1000, toError).run(),
      ok(1),
    ),
  ),
  misuse(
    () => Task.retry(task, 3),
    mend('{ times: 3 }', () => Task.retry(flaky(), { times: 3 }).run(), ok(1)),
  ),
  misuse(() => Task.retry(task, { times: 1, delay: NaN }), retryMend),
  misuse(() => Task.retry(task, { times: 1, when: true }), retryMend),
  misuse(() => Task.bracket(task), bracketMend),
  misuse(() => Task.bracket(task, ok), bracketMend),
];
