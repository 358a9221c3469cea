// The specs load the source; the built CommonJS entry is a second copy beside it.
import { createRequire } from 'node:module';
import { do_, err, none, ok, Option, Result, Seq, State, stateT, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';

const other = createRequire(import.meta.url)('../../dist/cjs/index.js');

describe('a second copy of the package', () => {
  it('gives values that work as steps', () => {
    expect(other.ok).not.toBe(ok);
    const result = do_(Result, function* () {
      return yield* other.err((yield* other.ok(1)) + (yield other.ok(2)));
    });
    const option = do_(Option, function* () {
      return (yield* other.some(1)) + (yield* other.none);
    });
    const state = do_(State, function* () {
      yield* other.do_(other.State, function* () {
        yield* State.put((yield* other.State.get()) + 1);
      });
      return yield* other.State.get();
    });
    expect({ ...result }).toEqual({ ...err(3) });
    expect({ ...option }).toEqual({ ...none });
    expect(state.run(1)).toEqual([2, 2]);
  });

  it.each(['List', 'Seq'])('has a %s that calls the function of our $.once only once', (name) => {
    let calls = 0;
    const answers = do_(other[name], function* ($) {
      return (yield* $.once(() => [++calls])) + (yield* $([10, 20]));
    });
    expect([...answers]).toEqual([11, 21]);
    expect(calls).toBe(1);
  });

  it('gives tasks, searches and stacks that work as steps', async () => {
    const task = do_(Task, function* () {
      const inner = other.do_(other.Task, function* () {
        return yield* other.Task.all([Task.try(async () => 1), other.ok(2)]);
      });
      return yield* inner;
    });
    const seq = do_(Seq, function* ($) {
      return yield* $(other.Seq.range(0, 2));
    });
    const stack = do_(stateT(Result), function* () {
      return yield* other.stateT(other.Result).get();
    });
    expect(await task.run()).toEqual(ok([1, 2]));
    expect([...seq]).toEqual([0, 1]);
    expect(stack.run(5)).toEqual(ok([5, 5]));
  });

  it('has its finished operations told of an abort', async () => {
    const signals = [];
    const task = do_(Task, function* () {
      yield* Task.promise(async (signal) => signals.push(signal));
      yield* other.Task.all([other.Task.promise(async (signal) => signals.push(signal))]);
      yield* Task.sleep(60_000);
    });
    expect(await Task.timeout(task, 20, () => 'late').run()).toEqual(err('late'));
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  it("shows every step to a user's dictionary inside this copy's block", () => {
    const seen = [];
    const spy = { pure: ok, bind: (m, f) => (seen.push(m.value), m.flatMap(f)) };
    do_(Result, function* () {
      other.do_(spy, function* () {
        yield* ok(1);
        yield* other.ok(2);
      });
    });
    expect(seen).toEqual([1, 2]);
  });
});
