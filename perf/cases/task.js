// Three steps, each a resolved promise whose rejection would become a typed failure.
import { Result as Better } from 'better-result';
import { do_, doFn, err, ok, Task } from 'do-gen';
import * as Effect from 'effect/Effect';
import TE from 'fp-ts/lib/TaskEither.js';
import * as Never from 'neverthrow';
import { Result as Typed } from 'typescript-result';

const fetchNext = (n) => Promise.resolve(n + 1);
const failed = () => 'failed';

const step = (n) => Task.try(() => fetchNext(n), failed);
const neverStep = (n) => Never.ResultAsync.fromPromise(fetchNext(n), failed);
const effectStep = (n) => Effect.tryPromise({ try: () => fetchNext(n), catch: failed });
const betterStep = (n) =>
  Better.await(Better.tryPromise({ try: () => fetchNext(n), catch: failed }));
const typedStep = (n) => Typed.try(() => fetchNext(n), failed);
const fpStep = (n) => TE.tryCatch(() => fetchNext(n), failed);

const sum = doFn(Task, function* (n) {
  const a = yield* step(n);
  const b = yield* step(a);
  return a + b + (yield* step(b));
});
const effectSum = Effect.fnUntraced(function* (n) {
  const a = yield* effectStep(n);
  const b = yield* effectStep(a);
  return a + b + (yield* effectStep(b));
});
async function* neverSum(n) {
  const a = yield* neverStep(n);
  const b = yield* neverStep(a);
  return Never.ok(a + b + (yield* neverStep(b)));
}
async function* betterSum(n) {
  const a = yield* betterStep(n);
  const b = yield* betterStep(a);
  return Better.ok(a + b + (yield* betterStep(b)));
}
function* typedSum(n) {
  const a = yield* typedStep(n);
  const b = yield* typedStep(a);
  return a + b + (yield* typedStep(b));
}

const threeSteps = {
  name: 'Task, 3 steps',
  variants: {
    async 'async/await'(n) {
      try {
        const a = await fetchNext(n);
        const b = await fetchNext(a);
        return ok(a + b + (await fetchNext(b)));
      } catch {
        return err(failed());
      }
    },
    flatMap: (n) =>
      step(n)
        .flatMap((a) => step(a).flatMap((b) => step(b).map((c) => a + b + c)))
        .run(),
    'do_ inline': (n) =>
      do_(Task, function* () {
        const a = yield* step(n);
        const b = yield* step(a);
        return a + b + (yield* step(b));
      }).run(),
    doFn: (n) => sum(n).run(),
    'neverthrow inline': (n) =>
      Never.safeTry(async function* () {
        const a = yield* neverStep(n);
        const b = yield* neverStep(a);
        return Never.ok(a + b + (yield* neverStep(b)));
      }),
    'neverthrow once': (n) => Never.safeTry(() => neverSum(n)),
    'Effect inline': (n) =>
      Effect.runPromise(
        Effect.result(
          Effect.gen(function* () {
            const a = yield* effectStep(n);
            const b = yield* effectStep(a);
            return a + b + (yield* effectStep(b));
          }),
        ),
      ),
    'Effect once': (n) => Effect.runPromise(Effect.result(effectSum(n))),
    'better-result inline': (n) =>
      Better.gen(async function* () {
        const a = yield* betterStep(n);
        const b = yield* betterStep(a);
        return Better.ok(a + b + (yield* betterStep(b)));
      }),
    'better-result once': (n) => Better.gen(() => betterSum(n)),
    'typescript-result inline': (n) =>
      Typed.gen(function* () {
        const a = yield* typedStep(n);
        const b = yield* typedStep(a);
        return a + b + (yield* typedStep(b));
      }),
    'typescript-result once': (n) => Typed.gen(typedSum(n)),
    'fp-ts flatMap': (n) =>
      TE.flatMap(fpStep(n), (a) =>
        TE.flatMap(fpStep(a), (b) => TE.map((c) => a + b + c)(fpStep(b))),
      )(),
  },
};

// The same, where each operation is an async function that cannot fail.
const asyncStep = (n) => Task.promise(async () => n + 1);
const effectAsyncStep = (n) => Effect.promise(async () => n + 1);

const asyncSum = doFn(Task, function* (n) {
  const a = yield* asyncStep(n);
  const b = yield* asyncStep(a);
  return a + b + (yield* asyncStep(b));
});
const effectAsyncSum = Effect.fnUntraced(function* (n) {
  const a = yield* effectAsyncStep(n);
  const b = yield* effectAsyncStep(a);
  return a + b + (yield* effectAsyncStep(b));
});

const asyncOperations = {
  name: 'Task, 3 steps, async operations',
  variants: {
    flatMap: (n) =>
      asyncStep(n)
        .flatMap((a) => asyncStep(a).flatMap((b) => asyncStep(b).map((c) => a + b + c)))
        .run(),
    doFn: (n) => asyncSum(n).run(),
    'Effect once': (n) => Effect.runPromise(Effect.result(effectAsyncSum(n))),
  },
};

// An exception that leaves three nested blocks, each of which adds its step to the stack trace.
const crash = async () => {
  await null;
  throw new Error('lost');
};
const messageOf = ({ message }) => message;

const inner = doFn(Task, function* () {
  return 1 + (yield* Task.promise(crash));
});
const middle = doFn(Task, function* () {
  return 1 + (yield* inner());
});
const outer = doFn(Task, function* () {
  return 1 + (yield* middle());
});

const asyncInner = async () => 1 + (await crash());
const asyncMiddle = async () => 1 + (await asyncInner());
const asyncOuter = async () => 1 + (await asyncMiddle());
const increment = (n) => Task.pure(n + 1);

const exception = {
  name: 'Task, an exception through 3 blocks',
  variants: {
    'async/await': () => asyncOuter().catch(messageOf),
    flatMap: () =>
      Task.promise(crash)
        .flatMap(increment)
        .flatMap(increment)
        .flatMap(increment)
        .run()
        .catch(messageOf),
    doFn: () => outer().run().catch(messageOf),
  },
};

// Three steps, where each run can be aborted and each operation looks at its signal.
const fetchUnlessAborted = (n, signal) => (signal.aborted ? Promise.reject() : fetchNext(n));
const abortable = () => ({ signal: new AbortController().signal });

const signalStep = (n) => Task.try((signal) => fetchUnlessAborted(n, signal), failed);
const effectSignalStep = (n) =>
  Effect.tryPromise({ try: (signal) => fetchUnlessAborted(n, signal), catch: failed });

const signalSum = doFn(Task, function* (n) {
  const a = yield* signalStep(n);
  const b = yield* signalStep(a);
  return a + b + (yield* signalStep(b));
});
const effectSignalSum = Effect.fnUntraced(function* (n) {
  const a = yield* effectSignalStep(n);
  const b = yield* effectSignalStep(a);
  return a + b + (yield* effectSignalStep(b));
});

const withSignal = {
  name: 'Task, 3 steps, with a signal',
  variants: {
    async 'async/await'(n) {
      const { signal } = abortable();
      try {
        const a = await fetchUnlessAborted(n, signal);
        const b = await fetchUnlessAborted(a, signal);
        return ok(a + b + (await fetchUnlessAborted(b, signal)));
      } catch {
        return err(failed());
      }
    },
    flatMap: (n) =>
      signalStep(n)
        .flatMap((a) => signalStep(a).flatMap((b) => signalStep(b).map((c) => a + b + c)))
        .run(abortable()),
    doFn: (n) => signalSum(n).run(abortable()),
    'Effect once': (n) => Effect.runPromise(Effect.result(effectSignalSum(n)), abortable()),
  },
};

// 10,000 of the three-step tasks at once.
const inputs = Array.from({ length: 10_000 }, (_, i) => i);
const chain = (n) => step(n).flatMap((a) => step(a).flatMap((b) => step(b).map((c) => a + b + c)));

const tenThousand = {
  name: 'Task.all, 10,000 tasks',
  variants: {
    'async/await': async () =>
      ok(
        await Promise.all(
          inputs.map(async (n) => {
            const a = await fetchNext(n);
            const b = await fetchNext(a);
            return a + b + (await fetchNext(b));
          }),
        ),
      ),
    flatMap: () => Task.all(inputs.map(chain)).run(),
    doFn: () => Task.all(inputs.map((n) => sum(n))).run(),
    'Effect once': () =>
      Effect.runPromise(
        Effect.result(Effect.forEach(inputs, (n) => effectSum(n), { concurrency: 'unbounded' })),
      ),
  },
};

export default [threeSteps, asyncOperations, exception, withSignal, tenThousand];
