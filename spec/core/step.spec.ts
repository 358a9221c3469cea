// The programs at the top of lib/core/step.ts.
import { do_, ok, Result } from 'do-gen';
import { expect, it } from 'vitest';

it("keeps an outer block's resolver from answering the steps of an inner block", () => {
  const log = [];
  const Logged = { ...Result, bind: (m, f) => (log.push(m), Result.bind(m, f)) };
  do_(Result, function* () {
    yield* do_(Logged, function* () {
      yield* ok(1);
    });
  });
  expect(log).toEqual([ok(1)]);
});

it('gives plain fields to code that walks every iterable', () => {
  const leaves = (tree) => (tree[Symbol.iterator] ? [...tree].flatMap(leaves) : [tree]);
  expect(leaves([ok(1)])).toStrictEqual([{ ok: true, value: 1 }]);
});
