/* global document */
import { do_, err, List, ok, Result, Seq, stateT, Task } from '/index.js';
import { traceFailures, traceOf } from '/trace/index.js';

const cleanups = [];
const P = stateT(Result);

const results = {
  eval: Result.try(() => eval('1')).error?.name,
  result: do_(Result, function* () {
    try {
      return yield* err((yield* ok(1)) + 2);
    } finally {
      cleanups.push('result');
    }
  }),
  list: do_(List, function* ($) {
    return (yield* $([1, 2])) + (yield* $([10, 20]));
  }),
  seq: [
    ...Seq.take(
      do_(Seq, function* ($) {
        return 2 * (yield* $(Seq.range(0)));
      }),
      2,
    ),
  ],
  stack: do_(P, function* () {
    const n = yield* P.get();
    yield* P.put(n + 1);
    return n;
  }).run(1),
  fetched: await do_(Task, async function* () {
    return (yield* Task.try((signal) => fetch('/', { signal }))).status;
  }).run(),
  aborted: await do_(Task, function* () {
    try {
      yield* Task.try(() => new Promise(() => {}));
    } finally {
      cleanups.push(yield* Task.try(async () => 'task'));
    }
  })
    .run({ signal: AbortSignal.timeout(5) })
    .catch((reason) => reason.name),
  cleanups,
  frames: await do_(Task, function* outer() {
    yield* do_(Task, function* inner() {
      yield* Task.sleep(1);
      throw new Error('boom');
    });
  })
    .run()
    .catch(({ stack }) => stack.match(/at (inner|outer)(?= \()/g)),
  trace:
    traceFailures() &&
    traceOf(
      do_(Result, function* failing() {
        yield* err('no');
      }),
    ).match(/at \w+/g),
};

document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(results);
