// What depends on the engine: how `yield*` calls an iterator, generators' cleanup, and signals.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { do_, doFn, err, Lens, List, ok, Parser, Result, Seq, State, Task } from 'do-gen';
import { traceFailures, traceOf } from 'do-gen/trace';

const log = [];
const sum = doFn(Result, function* (last) {
  try {
    return (yield* ok(1)) + (yield* last);
  } finally {
    log.push(yield* ok('closed'));
  }
});
assert.deepEqual([sum(ok(2)), sum(err('no')), log], [ok(3), err('no'), ['closed', 'closed']]);
assert.deepEqual([...ok(1)], [{ ok: true, value: 1 }]);

for (const M of [List, Seq]) {
  const pairs = do_(M, function* ($) {
    const teams = ['A', 'B', 'C'].map((name) => ({ name }));
    const home = yield* $(teams);
    return home.name + (yield* $(teams.filter((team) => team !== home))).name;
  });
  assert.equal([...pairs].join(' '), 'AB AC BA BC CA CB');
}

const letters = do_(Seq, function* ($) {
  return yield* $('ab');
});
const forgotten = do_(Seq, function* () {
  yield* ['a', 'b'];
});
assert.deepEqual([...letters], ['a', 'b']);
assert.throws(() => [...forgotten], /yield\* \$\(array\)/);

const counted = do_(State, function* () {
  yield* State.modify((n) => n + 1);
  return yield* State.get();
});
assert.deepEqual(counted.run(1), [2, 2]);
assert.throws(() => Lens.prop()('hash').set(new URL('https://example.com'), '#a'), /Lens\.make/);

const nested = do_(Parser, function* () {
  yield* Parser.text('[');
  yield* Parser.optional(nested);
  yield* Parser.text(']');
});
assert.equal(nested.run('['.repeat(600) + ']'.repeat(600)).ok, true);
assert.match(nested.run('['.repeat(1e6)).error.message, /nested too deeply/);

function* helper() {
  return (yield* ok(1)) + (yield* Task.try(async () => 2));
}
const context = new AsyncLocalStorage();
const controller = new AbortController();
const aborted = do_(Task, async function* () {
  await null;
  log.push(yield* helper(), yield* ok(4));
  try {
    yield* Task.try(() => new Promise(() => setTimeout(abort)));
  } finally {
    log.push(yield* Task.try(async () => context.getStore()));
  }
});
const abort = () => context.run('aborter', () => controller.abort('reason'));
const reason = await context.run('task', () => aborted.run(controller)).catch((thrown) => thrown);
assert.deepEqual([reason, log.slice(2)], ['reason', [3, 4, 'task']]);

const shutdown = new AbortController();
const listening = Task.promise((signal) =>
  signal.addEventListener('abort', () => log.push('heard')),
);
const worker = Task.each([1, 2], () => Task.timeout(listening, 1000, String)).tap(() =>
  shutdown.abort(),
);
await assert.rejects(
  Task.within(
    (body) => body(),
    () => worker,
  )
    .flatMap(() => Task.sleep(1))
    .run(shutdown),
);
assert.deepEqual(log.slice(5), ['heard', 'heard']);

const spinning = do_(Task, function* () {
  for (;;) yield* Task.promise(async () => 1);
});
assert.deepEqual(await Task.timeout(spinning, 10, () => 'late').run(), err('late'));

const throwing = doFn(Task, function* throwing() {
  yield* Task.promise(() => new Promise((_, reject) => setTimeout(() => reject(new Error('db')))));
});
const calling = doFn(Task, async function* calling(step) {
  yield* step;
});
await assert.rejects(calling(throwing()).run(), {
  stack: /at throwing .*smoke.*\n +at calling .*smoke/,
});
traceFailures();
const failing = do_(Result, function* failing() {
  yield* err('no');
});
assert.match(traceOf(await calling(failing).run()), /at failing .*smoke.*\n +at calling .*smoke/);

const { bun, node } = process.versions;
console.log(`the smoke test passes on ${bun ? `Bun ${bun}` : `Node ${node}`}`);
