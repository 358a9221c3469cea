// Prints, as JSON, how many bytes each of many waiting tasks holds. It runs in a process of its own.
import { doFn, Task } from 'do-gen';
import * as Effect from 'effect/Effect';

const [name, count] = [process.argv[2], Number(process.argv[3])];

const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

// All wait for one promise, so that only what the waiting costs is counted.
let [waiting, answer] = [0];
const answered = new Promise((resolve) => (answer = resolve));
const query = () => (waiting++, answered);

const block = doFn(Task, function* (n) {
  return n + (yield* Task.promise(() => query()));
});
const effect = Effect.fnUntraced(function* (n) {
  return n + (yield* Effect.promise(() => query()));
});

const subjects = {
  'async function': (items) => Promise.all(items.map(async (n) => n + (await query()))),
  Task: (items) => Task.all(items.map((n) => block(n))).run(),
  Effect: (items) =>
    Effect.runPromise(Effect.forEach(items, (n) => effect(n), { concurrency: 'unbounded' })),
};

if (name === undefined) {
  console.log(JSON.stringify(Object.keys(subjects)));
} else {
  const items = Array.from({ length: count }, (_, n) => n);
  const before = heap();
  const finished = subjects[name](items);
  while (waiting < count) await new Promise((resolve) => setImmediate(resolve));
  const bytes = (heap() - before) / count;
  answer(1);
  await finished;
  console.log(JSON.stringify({ name, bytes }));
}
