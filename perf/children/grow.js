// Runs one long block in a process of its own, and prints its time and memory as JSON.
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import * as lib from 'do-gen';

const {
  binder,
  do_,
  doFn,
  List,
  Monoid,
  Option,
  Reader,
  Result,
  Seq,
  State,
  stateT,
  Task,
  writer,
} = lib;
const [name, size] = [process.argv[2], Number(process.argv[3])];

const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

/** A block of `steps` steps, which calls `atEnd` while it is still open. */
function counting(M, step, run) {
  const $ = binder(M);
  const block = doFn(M, function* (steps, atEnd) {
    let n = 0;
    while (n < steps) n = yield* $(step(n + 1));
    atEnd(n);
  });
  return (steps, atEnd) => run(block(steps, atEnd));
}

const graphs = new Map();

/** Users that share one organisation, made once for each size so that only the search is timed. */
function graphOf(size) {
  if (graphs.has(size)) return graphs.get(size);
  const org = { byId: new Map() };
  const users = Array.from({ length: size }, (_, id) => ({ id, org, friends: [] }));
  for (const user of users) {
    org.byId.set(user.id, user);
    user.friends.push(users[(user.id + 1) % size], users[(user.id + 7) % size]);
  }
  return graphs.set(size, users).get(size);
}

const W = writer(Monoid.array());
const P = stateT(Result);
const subjects = {
  Option: counting(Option, lib.some, (m) => m),
  Result: counting(Result, lib.ok, (m) => m),
  State: counting(
    State,
    (n) => State.put(n).map(() => n),
    (m) => m.run(0),
  ),
  Reader: counting(
    Reader,
    (n) => Reader.asks(() => n),
    (m) => m.run(0),
  ),
  Task: counting(
    Task,
    (n) => Task.try(async () => n),
    (m) => m.run(),
  ),
  // A worker that can be shut down, and gives each job a time limit and a signal.
  'Task, timeouts': counting(
    Task,
    (n) =>
      Task.timeout(
        Task.promise(async (signal) => (n % 100 || (await setImmediate()), signal.aborted ? 0 : n)),
        60_000,
        String,
      ),
    (m) => m.run(new AbortController()),
  ),
  'Task.each, a stream'(steps, atEnd) {
    function* rows() {
      for (let id = 1; id <= steps; id++) yield { id };
    }
    const save = ({ id }) => Task.promise(async () => id === steps && atEnd(id));
    return Task.each(Readable.from(rows()), save, { concurrency: 8 }).run();
  },
  'stateT(Result)': counting(
    P,
    (n) => P.lift(lib.ok(n)),
    (m) => m.run(0),
  ),
  writer: counting(
    W,
    (n) => W.tell([n]).map(() => n),
    (m) => m.run(),
  ),
  List: counting(
    List,
    (n) => [n],
    (m) => m,
  ),
  Seq: counting(
    Seq,
    (n) => [n],
    (m) => [...m],
  ),
  'Seq, answers consumed'(steps, atEnd) {
    const endless = do_(Seq, function* ($) {
      return yield* $([yield* $(Seq.range(1))]);
    });
    for (const n of endless) if (n === steps) return atEnd(n);
  },
  // Each user can reach all the others. A step is one branch: a user, and one of two friends.
  'List, search of a graph'(steps, atEnd) {
    const users = graphOf(steps / 2);
    const pairs = do_(List, function* ($) {
      const user = yield* $(users);
      return user.id + (yield* $(user.friends)).id;
    });
    atEnd(pairs.length);
  },
  traverse: (steps, atEnd) =>
    atEnd(lib.traverse(Result, List.range(0, steps), lib.ok).value.length),
};

async function time(steps) {
  const times = [];
  for (let turn = 0; turn < 5; turn++) {
    let reached;
    const start = performance.now();
    await subjects[name](steps, (n) => (reached = n));
    times.push(performance.now() - start);
    if (reached !== steps) throw new Error(`${name} took ${reached} of ${steps} steps`);
  }
  return times.sort((a, b) => a - b)[2];
}

if (name === undefined) {
  console.log(JSON.stringify(Object.keys(subjects)));
} else {
  const before = heap();
  let held;
  await subjects[name](size, () => (held = heap() - before));
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  const [tenth, whole] = [await time(size / 10), await time(size)];
  console.log(JSON.stringify({ name, steps: size, tenth, whole, peakBytes, heldBytes: held }));
}
