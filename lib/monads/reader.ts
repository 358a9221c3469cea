import type { Step, TypeLambda, Yieldable } from '../core/types/kind.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { programDictionary } from '../machine/dictionary.js';
import type { Machine } from '../machine/machine.js';
import type { Family, Program } from '../machine/program.js';
import { StatefulFamily, withState } from '../machine/stateful.js';
import type { Result } from './result/index.js';
import { err, ok } from './result/value.js';

/** A computation that needs an environment `R` and gives an `A`. */
export interface Reader<R, A> extends Yieldable<Step<ReaderLambda, never, R>, A> {
  /** Runs in `env`. */
  run(env: R): A;
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Reader<R, B>;
  /** Goes on with the computation that `f` makes of the value. The two needs intersect. */
  flatMap<B, R2>(f: (value: A) => Reader<R2, B>): Reader<R & R2, B>;
}

/** The type lambda of Reader. */
export interface ReaderLambda extends TypeLambda {
  readonly '~name'?: 'Reader';
  readonly type: Reader<this['env'], this['value']>;
}

/** The type of the `Reader` dictionary. */
export interface ReaderMonad extends BuiltIn<ReaderLambda, 'is' | 'defer'> {
  /** Gives the environment. */
  ask<R>(): Reader<R, R>;
  /** Gives what `f` makes of the environment. */
  asks<R, A>(f: (env: R) => A): Reader<R, A>;
  /** Runs `m` in the environment that `f` makes of the outer one. */
  local<R, A, Outer = R>(f: (env: Outer) => NoInfer<R>, m: Reader<R, A>): Reader<Outer, A>;
  /** Adapts the input of `m` with `before`, and its output with `after`. */
  dimap<R, A, B, Outer = R>(
    before: (env: Outer) => NoInfer<R>,
    after: (value: A) => B,
    m: Reader<R, A>,
  ): Reader<Outer, B>;
  /** Runs `m` on the first of a pair, and passes the second through. */
  first<R, A, C = unknown>(m: Reader<R, A>): Reader<readonly [R, C], [A, C]>;
  /** Runs `m` on the second of a pair, and passes the first through. */
  second<R, A, C = unknown>(m: Reader<R, A>): Reader<readonly [C, R], [C, A]>;
  /** Runs `m` on the error of a Result, and passes `ok` through. */
  left<R, A, C = unknown>(m: Reader<R, A>): Reader<Result<C, R>, Result<C, A>>;
  /** Runs `m` on the value of a Result, and passes `err` through. */
  right<R, A, C = unknown>(m: Reader<R, A>): Reader<Result<R, C>, Result<A, C>>;
}

type Fn = (env: unknown) => unknown;

const local = (family: Family<Machine>, into: Fn, m: unknown): Program<Machine> =>
  family.wrap(withState(family.require(m, 'local'), { into, back: (outer) => outer }));

/** `ask`, `asks` and `local` for a family whose machine holds the environment. */
export function readerOperations(family: Family<Machine>): object {
  const ask = family.wrap({ kind: 'get' });
  return {
    ask: () => ask,
    asks: (f: Fn) => ask.map(f),
    local: (f: Fn, m: unknown) => local(family, f, m),
  };
}

const family = /* @__PURE__ */ new StatefulFamily('Reader', (value) => value);

function combinators(): object {
  // Each combinator's public type says what its environment is.
  const withEnv = <Env>(f: (env: Env) => unknown): unknown =>
    family.wrap({ kind: 'get' }).flatMap((env) => f(env as Env));
  const runIn = (env: unknown, m: unknown): Program<Machine> => local(family, () => env, m);
  type Pair = [unknown, unknown];
  type Either = Result<unknown, unknown>;
  return {
    ...readerOperations(family),
    dimap: (before: Fn, after: Fn, m: unknown) => local(family, before, m).map(after),
    first: (m: unknown) => withEnv(([env, other]: Pair) => runIn(env, m).map((a) => [a, other])),
    second: (m: unknown) => withEnv(([other, env]: Pair) => runIn(env, m).map((a) => [other, a])),
    left: (m: unknown) =>
      withEnv((input: Either) =>
        input.match({ ok: () => Reader.pure(input), err: (env) => runIn(env, m).map(err) }),
      ),
    right: (m: unknown) =>
      withEnv((input: Either) =>
        input.match({ ok: (env) => runIn(env, m).map(ok), err: () => Reader.pure(input) }),
      ),
  };
}

/** The dictionary of Reader, its constructors, and its function combinators. */
export const Reader: ReaderMonad = /* @__PURE__ */ builtIn(
  /* @__PURE__ */ programDictionary(family, { linear: true }),
  /* @__PURE__ */ combinators(),
);
