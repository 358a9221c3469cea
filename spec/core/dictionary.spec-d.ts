import { binder, defineMonad, do_, firstOf, guard } from 'do-gen';
import { shortCircuit } from 'do-gen';
import type { TypeLambda } from 'do-gen';
import * as nt from 'neverthrow';
import { expectTypeOf, it } from 'vitest';
import type { NeverLambda } from '../support/foreign.js';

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

it("defineMonad takes a member of the user's own", () => {
  interface ArrayLambda extends TypeLambda {
    readonly type: this['value'][];
  }
  const own = { pure: <A>(a: A) => [a], bind: <A, B>(m: A[], f: (a: A) => B[]) => m.flatMap(f) };
  const M = defineMonad<ArrayLambda>({ ...own, coin: [true, false] });
  const Coins = defineMonad<ArrayLambda, { coin: boolean[] }>({ ...own, coin: [true, false] });
  expectTypeOf(M.map(Coins.coin, Number)).toEqualTypeOf<number[]>();
});
