import { err, ok, Result, Task } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { describe, expectTypeOf, it } from 'vitest';

describe('checkLaws', () => {
  it('needs no annotations, and is a promise only if equals is', () => {
    const sync = checkLaws(Result, {
      value: (a) => fc.oneof(a.map(ok), a.map(err)),
      equals: (a, b) => a.ok === b.ok,
    });
    const async = checkLaws(Task, {
      value: (a) => a.map((n) => Task.pure(n)),
      equals: async (a, b) => (await a.run()).ok === (await b.run()).ok,
    });
    expectTypeOf(sync).toBeVoid();
    expectTypeOf(async).toEqualTypeOf<Promise<void>>();
  });
});
