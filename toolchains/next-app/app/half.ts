import { doFn, err, Result } from './fp';

export const half = doFn(Result, function* (n: number) {
  if (n % 2 === 1) return yield* err('odd');
  return n / 2;
});

// A compiled block is its own body, and one that runs on the runtime only holds it.
export const isCompiled = String(half).includes('odd');
