// Inline blocks of dictionaries that the plugin cannot compile. It lifts them, which the report calls `compiled`.
import { binder, do_, doFn, ok, promised, Result, shortCircuit, Task } from 'do-gen';
import * as neverthrow from 'neverthrow';

const Never = shortCircuit({
  pure: neverthrow.ok,
  fail: neverthrow.err,
  succeeded: (result) => result.isOk(),
  unwrap: (result) => result.value,
});
const never$ = binder(Never);
const neverStep = (n) => (n < 0 ? neverthrow.err('negative') : neverthrow.ok(n + 1));

const overNeverthrow = {
  name: 'Inline over neverthrow, 2 steps',
  variants: {
    flatMap: (n) => neverStep(n).andThen((a) => neverStep(a).map((b) => a + b)),
    'do_ inline': (n) =>
      do_(Never, function* ($) {
        const a = yield* $(neverStep(n));
        return a + (yield* $(neverStep(a)));
      }),
    doFn: doFn(Never, function* (n) {
      const a = yield* never$(neverStep(n));
      return a + (yield* never$(neverStep(a)));
    }),
  },
};

const Async = promised(Result);
const async$ = binder(Async);
const asyncStep = async (n) => ok(n + 1);

const inPromised = {
  name: 'Inline promised, 2 steps',
  variants: {
    flatMap: (n) => Async.bind(asyncStep(n), (a) => Async.map(asyncStep(a), (b) => a + b)),
    'do_ inline': (n) =>
      do_(Async, function* ($) {
        const a = yield* $(asyncStep(n));
        return a + (yield* $(asyncStep(a)));
      }),
    doFn: doFn(Async, function* (n) {
      const a = yield* async$(asyncStep(n));
      return a + (yield* async$(asyncStep(a)));
    }),
  },
};

const taskStep = (n) => Task.promise(() => Promise.resolve(n + 1));
const taskSum = doFn(Task, function* (n) {
  const a = yield* taskStep(n);
  return a + (yield* taskStep(a));
});

const inTask = {
  name: 'Inline Task, 2 steps',
  variants: {
    flatMap: (n) =>
      taskStep(n)
        .flatMap((a) => taskStep(a).map((b) => a + b))
        .run(),
    'do_ inline': (n) =>
      do_(Task, function* () {
        const a = yield* taskStep(n);
        return a + (yield* taskStep(a));
      }).run(),
    doFn: (n) => taskSum(n).run(),
  },
};

// One function, called with two dictionaries in turn.
const step = (M, n) => (n < 0 ? M.fail('negative') : M.pure(n + 1));
const dictionaries = [Result, Never];
const bound = (M, n) => M.bind(step(M, n), (a) => M.bind(step(M, a), (b) => M.pure(a + b)));
const inline = (M, n) =>
  do_(M, function* ($) {
    const a = yield* $(step(M, n));
    return a + (yield* $(step(M, a)));
  });
const made = dictionaries.map((M) => {
  const $ = binder(M);
  return doFn(M, function* (n) {
    const a = yield* $(step(M, n));
    return a + (yield* $(step(M, a)));
  });
});

const generic = {
  name: 'Inline generic M, 2 steps',
  variants: {
    flatMap: (n) => bound(dictionaries[n & 1], n).value,
    'do_ inline': (n) => inline(dictionaries[n & 1], n).value,
    doFn: (n) => made[n & 1](n).value,
  },
};

export default [overNeverthrow, inPromised, inTask, generic].map((one) => ({
  ...one,
  compile: 'do_ inline',
}));
