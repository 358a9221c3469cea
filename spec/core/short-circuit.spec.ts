// The rules of a block run over these dictionaries too, with the shipped ones.
import { all, do_, firstOf, ok, shortCircuit, traverse } from 'do-gen';
import * as neverthrow from 'neverthrow';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Either, Myth, Never, Parsed } from '../support/foreign.js';

describe.each([Never, Either, Myth, Parsed])('$name', (M) => {
  it('lets a failure out as the very object that came in', () => {
    const failure = M.fail('e');
    const block = do_(M, function* ($) {
      yield* $(M.pure(1));
      yield* $(failure);
    });
    expect(block).toBe(failure);
    expect(traverse(M, [1], () => failure)).toBe(failure);
    expect(all(M, { a: M.pure(1), b: failure })).toBe(failure);
    expect(
      firstOf(
        M,
        () => failure,
        () => M.pure(2),
      ),
    ).toEqual(M.pure(2));
  });
});

it("takes neverthrow's values without $ too, and zod's own results", () => {
  const failure = neverthrow.err('e');
  const block = do_(Never, function* () {
    yield* neverthrow.ok(1);
    yield* failure;
  });
  const parsed = do_(Parsed, function* ($) {
    return yield* $(z.number().safeParse(yield* $(z.string().safeParse('text'))));
  });
  expect(block).toBe(failure);
  expect(parsed.error).toBeInstanceOf(z.ZodError);
});

it.each([[undefined], [null], [false]])('takes %s as a failure', (nothing) => {
  const M = shortCircuit({ pure: (a) => a, succeeded: (m) => m !== nothing, unwrap: (m) => m });
  const log = [];
  const block = do_(M, function* ($) {
    try {
      yield* $(nothing);
      log.push('later');
    } finally {
      log.push(yield* $(0));
    }
    return 1;
  });
  expect([block, log]).toEqual([nothing, [0]]);
});

it('uses is, and names a case that is missing', () => {
  const cases = { pure: (a) => [a], succeeded: (m) => m.length > 0, unwrap: ([a]) => a };
  const body = function* () {
    yield {};
  };
  expect(() => do_(shortCircuit({ ...cases, name: 'Box', is: Array.isArray }), body)).toThrow(
    /expected a step of Box, but got \{\}/,
  );
  expect(() => shortCircuit({ pure: ok })).toThrow(/shortCircuit's succeeded needs a function/);
});
