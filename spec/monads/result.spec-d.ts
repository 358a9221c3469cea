import { ok } from 'do-gen';
import type { Result } from 'do-gen';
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

it('ok is the callback of a promise of any value, also of void', () => {
  expectTypeOf(({} as Promise<void>).then(ok)).toEqualTypeOf<Promise<Ok<void>>>();
  expectTypeOf(({} as Promise<string | void>).then(ok)).toEqualTypeOf<Promise<Ok<string | void>>>();
  expectTypeOf(({} as Promise<string | undefined>).then(ok)).toEqualTypeOf<
    Promise<Ok<string | undefined>>
  >();
  expectTypeOf(({} as Promise<void>).then(ok, () => 0)).toEqualTypeOf<Promise<Ok<void> | number>>();
});

it('filter narrows the value and adds its error, which unwrapErr gives', () => {
  const parsed = {} as Result<string | null, 'bad'>;
  const present = parsed.filter(
    (text) => text !== null && text.length > 0,
    () => 'empty',
  );
  const narrowed = parsed.filter(
    (text): text is string => text !== null,
    () => 'missing',
  );
  expectTypeOf(present).toEqualTypeOf<Result<string | null, 'bad' | 'empty'>>();
  expectTypeOf(narrowed).toEqualTypeOf<Result<string, 'bad' | 'missing'>>();
  expectTypeOf(narrowed.unwrapErr()).toEqualTypeOf<'bad' | 'missing'>();
});
