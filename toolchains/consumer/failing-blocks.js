// Each block fails, and must run its `finally` and nothing else.
import { binder, do_, err, List, none, ok, Option, promised, Result, Task } from 'do-gen';

const log = [];

const plain = (M, failure) =>
  do_(M, function* ($) {
    try {
      yield* $(M.pure(1));
      yield* $(failure);
      log.push('went on');
    } finally {
      log.push('closed');
    }
  });

const awaiting = (M, failure) =>
  do_(M, async function* () {
    try {
      yield* await Promise.resolve(ok(1));
      yield* binder(M)(failure);
      log.push('went on');
    } finally {
      log.push('closed');
    }
  });

const throwing = Task.promise(() => Promise.reject('thrown'));

const runs = {
  Result: () => plain(Result, err('no')),
  Option: () => plain(Option, none),
  List: () => plain(List, []),
  Task: () => plain(Task, Task.fail('no')).run(),
  'async Task': () => awaiting(Task, err('no')).run(),
  'async promised': () => awaiting(promised(Result), Promise.resolve(err('no'))),
  'async exception': () => awaiting(Task, throwing).run().catch(String),
};

async function main() {
  const outcomes = {};
  for (const [name, run] of Object.entries(runs)) outcomes[name] = [await run(), ...log.splice(0)];
  console.log(JSON.stringify(outcomes));
}

void main();
