import { do_ } from '../core/do.js';
import type { Dictionary, Monad } from '../core/monad.js';
import { done, loop, recurse } from '../core/tail-rec.js';
import { law } from './law.js';
import type { Law } from './law.js';

const STACK_SAFE_TURNS = 50_000;

const has = <K extends keyof Monad>(
  M: Dictionary,
  key: K,
): M is Dictionary & Required<Pick<Monad, K>> => M[key] !== undefined;

/** The laws of the optional capabilities that the dictionary has. */
export function* capabilityLaws(M: Dictionary): Generator<Law> {
  if (has(M, 'is')) {
    yield law('is accepts its own values', ['a', 'm', 'f'], ({ a, m, f }) => [
      m,
      m,
      () => [m, M.pure(a), M.bind(m, f)].every((value) => M.is(value)),
    ]);
  }
  if (has(M, 'fail')) {
    yield law('fail stops bind', ['a', 'f'], ({ a, f }) => [M.bind(M.fail(a), f), M.fail(a)]);
  }
  if (has(M, 'alt')) {
    yield law('alt associativity', ['m', 'n', 'o'], ({ m, n, o }) => [
      M.alt(
        M.alt(m, () => n),
        () => o,
      ),
      M.alt(m, () => M.alt(n, () => o)),
    ]);
    if (has(M, 'fail')) {
      yield law('alt skips a failure', ['a', 'm'], ({ a, m }) => [M.alt(M.fail(a), () => m), m]);
      yield law('alt keeps a success', ['a'], ({ a }) => [
        M.alt(M.pure(a), () => M.fail(a)),
        M.pure(a),
      ]);
    }
  }
  if (has(M, 'tailRec')) {
    yield law('tailRec agrees with bind', ['a', 'f'], ({ a, f }) => {
      const step = ([turn, seed]: [number, number]): unknown =>
        M.bind(f(seed), (b: number) =>
          M.pure(turn < 2 && b % 3 !== 0 ? loop([turn + 1, b]) : done(b)),
        );
      return [M.tailRec<[number, number], unknown>([0, a], step), recurse(M, [0, a], step)];
    });
    yield law('tailRec is stack-safe', [], () => {
      let calls = 0;
      const step = (turn: number): unknown => {
        // A broken `pure` that branches would otherwise fill the memory first.
        if (++calls > 20 * STACK_SAFE_TURNS) throw new Error('the loop does not end');
        return M.pure(turn < STACK_SAFE_TURNS ? loop(turn + 1) : done(turn));
      };
      return [M.tailRec(0, step), M.pure(STACK_SAFE_TURNS)];
    });
  }
  if (has(M, 'defer')) {
    yield law('defer changes nothing', ['m'], ({ m }) => [M.defer(() => m), m]);
    yield law('defer waits for each run', ['a'], ({ a }) => {
      let calls = 0;
      const deferred = M.defer(() => {
        calls++;
        return M.pure(a);
      });
      const early = calls;
      return [M.bind(deferred, () => deferred), M.pure(a), () => early === 0 && calls >= 2];
    });
  }
  if (has(M, 'ensure')) {
    yield law('ensure changes nothing', ['m'], ({ m }) => [
      M.ensure(
        () => m,
        () => {},
      ),
      m,
    ]);
    if (M['~closesPartly']) return;
    yield law('ensure closes every block', ['m', 'f'], ({ m, f }) => {
      let open = 0;
      const block = do_(M, function* ($) {
        open++;
        try {
          // Every payload is a number.
          return yield* $(f((yield* $(m)) as number));
        } finally {
          open--;
        }
      });
      return [block, M.bind(m, f), () => open === 0];
    });
  }
}
