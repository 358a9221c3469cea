import { ok } from 'do-gen';
import type { Ok } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

it('ok takes functions that have no annotations', () => {
  expectTypeOf(ok({ close() {} })).toEqualTypeOf<Ok<{ close(): void }>>();
  const [plain, withDefault, nothing] = [ok(function () {}), ok((x = 1) => x), ok()];
  expectTypeOf(plain).toEqualTypeOf<Ok<() => void>>();
  expectTypeOf(withDefault).toEqualTypeOf<Ok<(x?: number) => number>>();
  expectTypeOf(nothing).toEqualTypeOf<Ok<void>>();
  expectTypeOf([1].map(ok)).toEqualTypeOf<Ok<number>[]>();
  // @ts-expect-error a number is needed
  ok<number>();
});
