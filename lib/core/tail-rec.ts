import type { Dictionary, Next } from './monad.js';

/** Tells `tailRec` to go on from `seed`. */
export const loop = <S>(seed: S): Next<S, never> => ({ done: false, value: seed });

/** Tells `tailRec` to finish with `value`. */
export const done = <A>(value: A): Next<never, A> => ({ done: true, value });

/** `tailRec` by plain recursion, which is stack-safe only if `bind` is. */
export function recurse<S>(M: Dictionary, seed: S, step: (seed: S) => unknown): unknown {
  return M.bind(step(seed), (next: Next<S, unknown>) =>
    next.done ? M.pure(next.value) : recurse(M, next.value, step),
  );
}

/** Uses the dictionary's `tailRec` if it has one. */
export function tailRecOf<S>(M: Dictionary, seed: S, step: (seed: S) => unknown): unknown {
  return M.tailRec ? M.tailRec(seed, step) : recurse(M, seed, step);
}
