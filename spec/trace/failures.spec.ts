import { inspect } from 'node:util';
import { binder, do_, doFn, err, none, ok, Option, promised, readerT, Result, Task } from 'do-gen';
import { traceFailures, traceOf } from 'do-gen/trace';
import { parse } from 'error-stack-parser-es';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { collect } from '../support/collect.js';
import { Either, Never, NeverAsync } from '../support/foreign.js';

const namesOf = (failure) =>
  traceOf(failure) && parse({ stack: traceOf(failure) }).map(({ functionName }) => functionName);

let stop;
beforeEach(() => void (stop = traceFailures()));
afterEach(() => stop());

const port = doFn(Result, function* port() {
  return yield* err('bad port');
});

describe.each([Result, Never, Either, Task, promised(Result), NeverAsync])(
  'a failure of $name',
  (M) => {
    const $ = binder(M);
    const settle = async (m) => (M === Task ? m.run() : m);
    const inner = doFn(M, function* inner(make) {
      yield* $(M.pure(1));
      yield* $(make());
    });
    const outer = doFn(M, function* outer(make) {
      yield* $(inner(make));
    });
    const other = doFn(M, function* other(make) {
      yield* $(make());
    });

    it('has the steps that it left, innermost first', async () => {
      expect(namesOf(await settle(outer(() => M.fail('no'))))).toEqual(['inner', 'outer']);
    });

    it('shows one path if it is a constant', async () => {
      const constant = M.fail('no');
      for (let turn = 0; turn < 3; turn++) await settle(outer(() => constant));
      const together = await Promise.all([1, 2, 3].map(() => settle(outer(() => constant))));
      expect(together.map(namesOf)).toEqual(Array(3).fill(['inner', 'outer']));
      expect(namesOf(await settle(other(() => constant)))).toEqual(['other']);
    });

    it('does not join the paths of two callers of a constant', async () => {
      const constant = M.fail('no');
      const callers = [outer(() => constant), other(() => inner(() => constant))];
      for (const names of (await Promise.all(callers.map(settle))).map(namesOf))
        expect([
          ['inner', 'outer'],
          ['inner', 'other'],
        ]).toContainEqual(names);
    });

    it('has no trace once tracing is off', async () => {
      stop();
      expect(traceOf(await settle(outer(() => M.fail('no'))))).toBeUndefined();
    });
  },
);

// The program at the top of lib/trace/failures.ts.
it('begins a new path when a later block takes the same constant', () => {
  const denied = err('denied');
  const read = doFn(Result, function* read() {
    yield* denied;
  });
  const write = doFn(Result, function* write() {
    yield* denied;
  });
  read();
  expect(namesOf(write())).toEqual(['write']);
});

it('gives the line of the step', () => {
  const [here] = parse(new Error());
  const failure = do_(Result, function* () {
    yield* ok(1);
    yield* err('no');
  });
  const [{ fileName, lineNumber }] = parse({ stack: traceOf(failure) });
  expect([fileName, lineNumber]).toEqual([here.fileName, here.lineNumber + 3]);
});

it('survives mapErr, and the ways into and out of a Task', async () => {
  const job = doFn(Task, async function* job(step) {
    yield* step;
  });
  const around = (task) => Task.retry(Task.all([task.mapErr(String).tapErr(String)]), { times: 1 });
  const early = port().mapErr(String);
  expect(namesOf(await around(job(early)).run())).toEqual(['port', 'job']);
  expect(namesOf(await job(Task.from(() => job(early).run())).run())).toEqual([
    'port',
    'job',
    'job',
  ]);
  expect(namesOf((await Task.toResult(Task.fromResult(early)).run()).value)).toEqual(['port']);
});

it("survives the way from a Task's run into a later block, and a stack's mapErr", async () => {
  const job = do_(Task, function* job() {
    yield* err('no');
  });
  const result = await job.run();
  const later = do_(Result, function* later() {
    yield* result;
  });
  expect(namesOf(later)).toEqual(['job', 'later']);
  expect(namesOf(await readerT(Task).lift(job).mapErr(String).run({}).run())).toEqual(['job']);
});

it('keeps the first way of a Result that is passed on, and does not grow', () => {
  const taking = doFn(Result, function* taking(result) {
    yield* result;
  });
  const result = port();
  for (let turn = 0; turn < 3; turn++) taking(result);
  expect(namesOf(result)).toEqual(['port', 'taking']);
});

it('has each level of a recursion, and bare helpers', () => {
  function* helper(n) {
    yield* n === 0 ? err('no') : walk(n - 1);
  }
  const walk = doFn(Result, function* walk(n) {
    yield* helper(n);
  });
  expect(namesOf(walk(1))).toEqual(['helper', 'walk', 'helper', 'walk']);
});

it("is shown by unwrap's error", () => {
  expect(() => port().unwrap()).toThrow(/It left these steps:\n +at port \(/);
});

it('leaves the value as it is, and lets it be collected', async () => {
  const [traced, plain] = [port(), err('bad port')];
  expect(traced).toStrictEqual(plain);
  expect(Reflect.ownKeys(traced)).toEqual(['ok', 'error']);
  expect([JSON.stringify(traced), inspect(traced)]).toEqual([
    JSON.stringify(plain),
    inspect(plain),
  ]);
  const ref = new WeakRef(port());
  await collect();
  expect(ref.deref()).toBeUndefined();
});

it('gives nothing for none, a success, or what is not a failure', () => {
  const absent = do_(Option, function* () {
    yield* none;
  });
  expect([absent, ok(1), err('fresh'), 5, null].map(traceOf)).toEqual(Array(5).fill(undefined));
});

it('stays on until each who turned it on has turned it off', () => {
  const stopSecond = traceFailures();
  stopSecond();
  stopSecond();
  expect(namesOf(port())).toEqual(['port']);
});
