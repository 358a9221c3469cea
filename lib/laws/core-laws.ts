import { do_ } from '../core/do.js';
import { defineMonad } from '../core/define.js';
import { derive } from '../core/monad.js';
import type { Dictionary } from '../core/monad.js';
import { law } from './law.js';
import type { Law } from './law.js';

/** Objects that a careless `pure` or `bind` would flatten, copy or take for one another. */
const objects = (): object[] => [{}, {}, [], [[]], new Map()];

const pick = (pool: readonly object[], a: number): object | undefined =>
  pool[Math.abs(a) % pool.length];

type Fn = (a: number) => number;

/** The laws of every dictionary. An operation that it overrides must equal the derived one. */
export function coreLaws(dictionary: Dictionary): Law[] {
  const M = defineMonad(dictionary);
  const derived = derive(dictionary);
  // Functions cannot be compared, so a value that holds one is made from a value that holds a number.
  const holding = (m: unknown, p: Fn): unknown =>
    derived.map(m, (a: number) => (b: number) => p(a + b));
  const compose = (outer: Fn) => (inner: Fn) => (a: number) => outer(inner(a));

  return [
    law('monad left identity', ['a', 'f'], ({ a, f }) => [M.bind(M.pure(a), f), f(a)]),
    law('monad right identity', ['m'], ({ m }) => [M.bind(m, (a) => M.pure(a)), m]),
    law('monad associativity', ['m', 'f', 'g'], ({ m, f, g }) => [
      M.bind(M.bind(m, f), g),
      M.bind(m, (a: number) => M.bind(f(a), g)),
    ]),
    law('functor identity', ['m'], ({ m }) => [M.map(m, (a) => a), m]),
    law('functor composition', ['m', 'p', 'q'], ({ m, p, q }) => [
      M.map(M.map(m, q), p),
      M.map(m, compose(p)(q)),
    ]),
    law('applicative identity', ['m'], ({ m }) => [
      M.ap(
        M.pure((a: number) => a),
        m,
      ),
      m,
    ]),
    law('applicative homomorphism', ['a', 'p'], ({ a, p }) => [
      M.ap(M.pure(p), M.pure(a)),
      M.pure(p(a)),
    ]),
    law('applicative interchange', ['a', 'm', 'p'], ({ a, m, p }) => [
      M.ap(holding(m, p), M.pure(a)),
      M.ap(
        M.pure((apply: Fn) => apply(a)),
        holding(m, p),
      ),
    ]),
    law('applicative composition', ['m', 'n', 'o', 'p', 'q'], ({ m, n, o, p, q }) => [
      M.ap(M.ap(M.ap(M.pure(compose), holding(m, p)), holding(n, q)), o),
      M.ap(holding(m, p), M.ap(holding(n, q), o)),
    ]),
    law('map agrees with bind', ['m', 'p'], ({ m, p }) => [M.map(m, p), derived.map(m, p)]),
    law('ap agrees with bind', ['m', 'n', 'p'], ({ m, n, p }) => [
      M.ap(holding(m, p), n),
      derived.ap(holding(m, p), n),
    ]),
    law('flatten agrees with bind', ['m', 'f'], ({ m, f }) => [
      M.flatten(derived.map(m, f)),
      M.bind(m, f),
    ]),
    // The user's `value` and `equals` know numbers, so objects are drawn by a number and end as one.
    law('bind passes on the very object', ['m'], ({ m }) => {
      const pool = objects();
      const drawn = derived.map(m, (a: number) => pick(pool, a));
      return [
        derived.map(drawn, (object: object) => pool.indexOf(object)),
        derived.map(m, (a: number) => Math.abs(a) % pool.length),
      ];
    }),
    law("a block's objects belong together", ['m', 'n'], ({ m, n }) => {
      const draw = (from: unknown, pool: object[]): unknown =>
        derived.map(from, (a: number) => pick(pool, a));
      const compare = (pool: unknown[], first: unknown, second: unknown): number =>
        pool.indexOf(first) * pool.length + pool.indexOf(second);
      return [
        do_(dictionary, function* ($) {
          // The step gives what it was given.
          const pool = (yield* $(M.pure(objects()))) as object[];
          return compare(pool, yield* $(draw(m, pool)), yield* $(draw(n, pool)));
        }),
        M.bind(M.pure(objects()), (pool: object[]) =>
          M.bind(draw(m, pool), (first) =>
            M.bind(draw(n, pool), (second) => M.pure(compare(pool, first, second))),
          ),
        ),
      ];
    }),
    law('a block equals its binds', ['m', 'f', 'g'], ({ m, f, g }) => [
      do_(dictionary, function* ($) {
        // Every payload is a number.
        const a = (yield* $(m)) as number;
        const b = (yield* $(f(a))) as number;
        return b % 2 === 0 ? a - b : yield* $(g(a + b));
      }),
      M.bind(m, (a: number) =>
        M.bind(f(a), (b: number) =>
          b % 2 === 0 ? M.pure(a - b) : M.bind(g(a + b), (c) => M.pure(c)),
        ),
      ),
    ]),
  ];
}
