// Three steps that each give a neverthrow ResultAsync, in a function that gives one too.
import { binder, doFn, promised, shortCircuit } from 'do-gen';
import { err, ok, okAsync, ResultAsync, safeTry } from 'neverthrow';

const Never = shortCircuit({
  pure: ok,
  fail: err,
  succeeded: (result) => result.isOk(),
  unwrap: (result) => result.value,
});
const NeverAsync = promised(Never, { wrap: (promise) => new ResultAsync(promise) });
const $ = binder(NeverAsync);

const step = (n) => okAsync(n + 1);

async function byHand(n) {
  const a = await step(n);
  if (a.isErr()) return a;
  const b = await step(a.value);
  if (b.isErr()) return b;
  const c = await step(b.value);
  return c.isErr() ? c : ok(a.value + b.value + c.value);
}

async function* tried(n) {
  const a = yield* step(n);
  const b = yield* step(a);
  return ok(a + b + (yield* step(b)));
}

export default {
  name: 'ResultAsync, 3 steps',
  variants: {
    // neverthrow calls it andThen.
    flatMap: (n) => step(n).andThen((a) => step(a).andThen((b) => step(b).map((c) => a + b + c))),
    'await and isErr': (n) => new ResultAsync(byHand(n)),
    doFn: doFn(NeverAsync, function* (n) {
      const a = yield* $(step(n));
      const b = yield* $(step(a));
      return a + b + (yield* $(step(b)));
    }),
    'doFn, async without $': doFn(NeverAsync, async function* (n) {
      const a = yield* step(n);
      const b = yield* step(a);
      return a + b + (yield* step(b));
    }),
    'neverthrow once': (n) => safeTry(() => tried(n)),
  },
};
