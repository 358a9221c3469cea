// Ordinary code that must compile as it stands, and a mistake that must not.
import { binder, defineMonad, do_, doFn, err, firstOf, guard, ok, readerT, Result } from 'do-gen';
import { shortCircuit, Task } from 'do-gen';
import type { Ok, TypeLambda } from 'do-gen';
import type * as E from 'fp-ts/lib/Either.js';
import * as nt from 'neverthrow';
import { expectTypeOf, it } from 'vitest';
import { Either, Never, Parsed } from '../support/foreign.js';
import type { NeverLambda } from '../support/foreign.js';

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

// The compiler reads a default only where the context says `never`, which would break `echo`.
it("a body's parameters are unknown unless they or the constant are annotated", () => {
  const page: (size?: number) => Result<number> = doFn(Result, function* (size = 10) {
    return size + 1;
  });
  expectTypeOf(page()).toEqualTypeOf<Result<number>>();
  const echo = doFn(Result, function* (input) {
    return input;
  });
  expectTypeOf(echo).parameters.toEqualTypeOf<[unknown]>();
});

it('a dictionary whose unwrap gives the success itself runs no block', () => {
  const cases = { pure: nt.ok, succeeded: (r: nt.Result<unknown, unknown>) => r.isOk() };
  const Wrong = shortCircuit<NeverLambda>({ ...cases, unwrap: (r) => r });
  // @ts-expect-error it is a sentence
  do_(Wrong, function* () {});
  // @ts-expect-error the same
  binder(Wrong);
  binder(shortCircuit({ pure: (a) => a, succeeded: Boolean, unwrap: (a) => a }));
  binder(shortCircuit<NeverLambda>({ ...cases, unwrap: (r): unknown => r.value }));
  binder(shortCircuit<NeverLambda>({ ...cases, unwrap: (r) => JSON.parse(`${r.value}`) }));
});

it('defineMonad keeps fail and alt', () => {
  interface BagLambda extends TypeLambda {
    readonly type: this['value'][];
  }
  const Failing = defineMonad<BagLambda>({
    pure: (a) => [a],
    bind: (m, f) => m.flatMap(f),
    fail: () => [],
  });
  const Both = defineMonad<BagLambda>({ ...Failing, alt: (a, b) => [...a, ...b()] });
  const Neither = defineMonad<BagLambda>({ pure: (a) => [a], bind: (m, f) => m.flatMap(f) });
  expectTypeOf(guard(Failing, true)).toEqualTypeOf<void[]>();
  expectTypeOf(firstOf(Both, () => [1])).toEqualTypeOf<number[]>();
  // @ts-expect-error it has no fail
  guard(Neither, true);
});

it('Task.uninterruptible takes a Result', () => {
  const mixed = (n: number) => (n > 1 ? ok(n) : n > 0 ? err({ low: n }) : err({ none: true }));
  expectTypeOf(Task.uninterruptible(ok(1))).toEqualTypeOf<Task<number>>();
  expectTypeOf(Task.uninterruptible(mixed(1))).toEqualTypeOf(Task.fromResult(mixed(1)));
  const lifted = readerT(Task).lift(Task.fail('no'));
  expectTypeOf(lifted.mapBase(Task.uninterruptible).run(0)).toEqualTypeOf<Task<never, 'no'>>();
});

it("a declared type of another library reaches a block's return", () => {
  type Shape = { kind: 'dot' } | { kind: 'line' };
  const never = (): nt.Result<Shape, 'e'> =>
    do_(Never, function* () {
      return { kind: 'dot' };
    });
  const either: (n: number) => E.Either<'e', Shape> = doFn(Either, function* (n) {
    return { kind: n > 0 ? 'line' : 'dot' };
  });
  const parsed: Parsed<Shape, 'e'> = do_(Parsed, function* () {
    return { kind: 'dot' };
  });
  expectTypeOf([never, either, parsed]).not.toBeAny();
});

it('Task.within and Task.each infer from their task', () => {
  const transaction = <A>(body: (tx: { id: number }) => Promise<A>) => body({ id: 1 });
  const save = (id: number) => (id > 0 ? Task.pure(`${id}`) : err('bad'));
  const within = Task.within(
    (body) => transaction(body),
    (tx: { id: number }) => save(tx.id),
  );
  expectTypeOf(within).toEqualTypeOf<Task<string, 'bad'>>();
  expectTypeOf(
    Task.within(
      (body) => transaction(body),
      () => save(1),
    ),
  ).toEqualTypeOf(within);
  Task.within(
    // @ts-expect-error the scope gives another type
    (body) => transaction(body),
    (tx: string) => ok(tx),
  );

  async function* ids() {
    yield 1;
  }
  expectTypeOf(Task.each(ids(), (id, index) => save(id + index))).toEqualTypeOf<
    Task<void, 'bad'>
  >();
  expectTypeOf(Task.each(new Set([1]), save, { concurrency: 2 })).toEqualTypeOf<
    Task<void, 'bad'>
  >();
});
