// A `finally` in a transformer over Task or Result.
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, err, Monoid, optionT, readerT, Result, resultT } from 'do-gen';
import { stateT, Task, writerT } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { never } from '../support/tasks.js';

const App = readerT(Task);
const stack = (M) => ({ name: M.name, M, lift: M.lift, run: (m) => m.run(0) });

describe.each([
  ...[App, stateT(Task), writerT(Task, Monoid.sum), optionT(Task), resultT(Task)].map(stack),
  {
    ...stack(resultT(App)),
    lift: (task) => resultT(App).lift(App.lift(task)),
    run: (m) => m.run().run(),
  },
])('$name', ({ M, lift, run }) => {
  const guarded = doFn(M, function* (log, name, work) {
    try {
      yield* work;
    } finally {
      yield* lift(Task.promise(() => tick()));
      yield* lift(Task.promise(async () => log.push(name)));
    }
  });
  const nested = (log, work) => run(guarded(log, 'outer', guarded(log, 'inner', work)));

  it("rolls back after the base's failure, and keeps the error", async () => {
    const log = [];
    expect(await nested(log, lift(Task.fail('no'))).run()).toEqual(err('no'));
    expect(log).toEqual(['inner', 'outer']);
  });

  it.each([
    ['work', () => lift(never)],
    ['the cleanup after a failure', () => M.fail('no')],
  ])('rolls back when an abort comes during %s', async (_, work) => {
    const log = [];
    const controller = new AbortController();
    const running = nested(log, work()).run(controller);
    controller.abort('reason');
    await expect(running).rejects.toBe('reason');
    expect(log).toEqual(['inner', 'outer']);
  });

  it('rejects with an exception from cleanup, and still cleans up further out', async () => {
    const log = [];
    const m = do_(M, function* () {
      try {
        yield* lift(Task.fail('first'));
      } finally {
        yield* lift(Task.promise(() => Promise.reject('boom')));
      }
    });
    await expect(nested(log, m).run()).rejects.toBe('boom');
    expect(log).toEqual(['inner', 'outer']);
  });
});

it('shows a finally the state and environment of its own block', () => {
  const [S, R] = [stateT(Result), readerT(Result)];
  const seen = [];
  const peeking = (M, work, peek) =>
    do_(M, function* () {
      try {
        yield* work;
      } finally {
        seen.push(yield* peek);
      }
    });
  const moved = S.put('moved').flatMap(() => S.fail('no'));
  expect(peeking(S, moved, S.get()).run('start')).toEqual(err('no'));
  expect(
    peeking(
      R,
      R.local(() => 'inner', R.fail('no')),
      R.ask(),
    ).run('outer'),
  ).toEqual(err('no'));
  expect(seen).toEqual(['moved', 'outer']);
});
