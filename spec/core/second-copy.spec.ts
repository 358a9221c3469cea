// The specs load the source; the built CommonJS entry is a second copy beside it.
import { createRequire } from 'node:module';
import { do_, err, none, ok, Option, Result, State } from 'do-gen';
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
