import { do_, ok, State } from 'do-gen';
import { describe, expect, it } from 'vitest';

const tick = State.modify((n) => n + 1);

describe('State', () => {
  it('threads the state through get, gets, put and modify', () => {
    const m = do_(State, function* () {
      const before = yield* State.get();
      yield* State.put(before * 10);
      yield* tick;
      return [before, yield* State.gets(String), yield State.get()];
    });
    expect(m.run(4)).toEqual([[4, '41', 41], 41]);
  });

  it('takes a million flatMaps, nested left or right', { tags: 'slow' }, () => {
    let left = State.pure(undefined);
    for (let i = 0; i < 1_000_000; i++) left = left.flatMap(() => tick);
    const right = (n) => (n === 0 ? State.pure(undefined) : tick.flatMap(() => right(n - 1)));
    expect(left.run(0)[1]).toBe(1_000_000);
    expect(right(1_000_000).run(0)[1]).toBe(1_000_000);
  });

  it('keeps a run inside a run apart', () => {
    const m = do_(State, function* () {
      yield* tick;
      const [, inner] = tick.run(100);
      yield* tick;
      return inner;
    });
    expect(m.run(0)).toEqual([101, 2]);
  });

  it('names a flatMap that leaves the monad', () => {
    expect(() => tick.flatMap(ok).run(0)).toThrow(/expected a step of State, but got a Result/);
  });

  it('tells unequal values apart', () => {
    expect(State.put(1)).toEqual(State.put(1));
    expect(State.put(1)).not.toEqual(State.put(2));
  });
});

it('State.typed is the same dictionary', () => {
  expect(State.typed()).toBe(State);
});

it('calls the function of gets with the state alone, and throws its exception at the step', () => {
  const seen = [];
  const caught = do_(State, function* () {
    try {
      return yield* State.gets(function (...args) {
        seen.push(this, args);
        throw 'from gets';
      });
    } catch (exception) {
      return exception;
    }
  });
  expect([caught.run(1), seen]).toEqual([
    ['from gets', 1],
    [undefined, [1]],
  ]);
});
