// Stacks over Task and Result, as service code uses them.
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, err, List, Monoid, ok, optionT, readerT, Result, resultT } from 'do-gen';
import { stateT, Task, writerT } from 'do-gen';
import { describe, expect, it } from 'vitest';

const never = Task.promise(() => new Promise(() => {}));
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

describe('readerT(Task)', () => {
  const run = (m) => m.run(2).run();

  it('takes a Task or a Result as a step', async () => {
    const m = do_(App, function* () {
      return yield* err(
        (yield* Task.promise(async () => 1)) + (yield* ok(10)) + (yield* App.ask()),
      );
    });
    expect(await run(m)).toEqual(err(13));
    expect(await run(App.ask().flatMap(ok))).toEqual(ok(2));
  });

  it('recovers, in the environment', async () => {
    const failing = App.ask().flatMap(Task.fail);
    expect(await run(failing.orElse((e) => App.asks((env) => e + env)))).toEqual(ok(4));
    expect(await run(failing.orElse(ok))).toEqual(ok(2));
    expect(await run(failing.mapErr(String))).toEqual(err('2'));
    expect(readerT(Result).fail(1).orElse(ok).run()).toEqual(ok(1));
    expect(() => readerT(List).fail().orElse(ok).run()).toThrow(/a base of Task or Result/);
  });

  it("applies Task's operations", async () => {
    const stuck = App.lift(never);
    const late = stuck.mapBase((task) => Task.timeout(task, 1, () => 'late'));
    const raced = App.withRun((run) => Task.race([run(stuck), run(App.ask())]));
    expect([await run(late), await run(raced)]).toEqual([err('late'), ok(2)]);
  });

  it('recovers 20,000 times in a recursion', async () => {
    const again = (n) => (n === 0 ? App.ask() : App.fail(n).orElse(() => again(n - 1)));
    expect(await run(again(20_000))).toEqual(ok(2));
  });
});
