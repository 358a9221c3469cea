// docs/limits.md: Deep recursion in Option, Result, List and Parser
import { doFn, Identity, Result, resultT } from 'do-gen';
import type { IdentityLambda, ResultT } from 'do-gen';

const eager: (n: number) => Result<number> = doFn(Result, function* (n) {
  return n === 0 ? 0 : 1 + (yield* eager(n - 1));
});
console.log(Result.try(() => eager(100_000)).ok); // => false

const lazy: (n: number) => ResultT<IdentityLambda, number> = doFn(resultT(Identity), function* (n) {
  return n === 0 ? 0 : 1 + (yield* lazy(n - 1));
});
console.log(lazy(100_000).run()); // => Result { ok: true, value: 100000 }
