import type { Body } from './block.js';
import type { NamedMonad } from './errors.js';
import type { Kind, Literal, TypeLambda } from './types/kind.js';

/** One turn of `tailRec`: go on from a new seed, or finish with a value. */
export type Next<S, A> =
  { readonly done: false; readonly value: S } | { readonly done: true; readonly value: A };

/** A dictionary: `pure`, `bind`, and whichever capabilities the monad has. */
export interface Monad<F extends TypeLambda = TypeLambda> {
  /** Carries `F` for inference. Never set. */
  readonly '~lambda'?: F;
  /** Wraps a plain value. */
  pure<A, R = unknown>(value: A): Kind<F, A, never, R>;
  /** Passes what `m` gives to `f`: never, once, many times, or later. */
  bind<A, B, E = never, E2 = never, R = unknown>(
    m: Kind<F, A, E, R>,
    f: (value: A) => Kind<F, B, E2, R>,
  ): Kind<F, B, E | E2, R>;
  /** Names the monad in error messages. */
  readonly name?: string;
  /** `false` says that `bind` continues at most once, so that blocks need keep no history. */
  readonly branches?: boolean;
  /** Tells whether a value belongs to the monad, so that a wrong step is reported. */
  is?(value: unknown): boolean;
  /** Stops with an error. */
  fail?<const E extends Literal, R = unknown>(error: E): Kind<F, never, E, R>;
  /** Offers `second` as the alternative to `first`. */
  alt?<A, B = A, E = never, E2 = never, R = unknown>(
    first: Kind<F, A, E, R>,
    second: () => Kind<F, B, E2, R>,
  ): Kind<F, A | B, E | E2, R>;
  /** Repeats `step` from `seed` until it gives `done`, in constant stack. */
  tailRec?<S, A, E = never, R = unknown>(
    seed: S,
    step: (seed: S) => Kind<F, Next<S, A>, E, R>,
  ): Kind<F, A, E, R>;
  /** For lazy monads: calls `make` anew each time the value is run. */
  defer?<A, E = never, R = unknown>(make: () => Kind<F, A, E, R>): Kind<F, A, E, R>;
  /**
   * The monad's `try` / `finally`: behaves as `run()` and calls `close` once that is over, however
   * it ends. `close(true)` lets a `finally` take steps and returns them, for the monad to run.
   * A lazy monad may first hand an exception to `recover`, so that a block's `catch` sees it.
   */
  ensure?<A, E = never, R = unknown>(
    run: () => Kind<F, A, E, R>,
    close: (withSteps?: boolean) => unknown,
    recover?: (exception: unknown) => Kind<F, A, E, R>,
  ): Kind<F, A, E, R>;
}

/** A dictionary that is known to have the capabilities `K`. */
export type MonadWith<F extends TypeLambda, K extends keyof Monad> = Monad<F> &
  Required<Pick<Monad<F>, K>>;

/** The operations that follow from `pure` and `bind`. */
export interface Derived<F extends TypeLambda> {
  /** Applies `f` to what `m` gives. */
  map<A, B, E = never, R = unknown>(m: Kind<F, A, E, R>, f: (value: A) => B): Kind<F, B, E, R>;
  /** Applies the function that `mf` gives to what `m` gives. `mf` runs first. */
  ap<A, B, E = never, E2 = never, R = unknown>(
    mf: Kind<F, (value: A) => B, E, R>,
    m: Kind<F, A, E2, R>,
  ): Kind<F, B, E | E2, R>;
  /** Removes one level of nesting. */
  flatten<A, E = never, E2 = never, R = unknown>(
    mm: Kind<F, Kind<F, A, E2, R>, E, R>,
  ): Kind<F, A, E | E2, R>;
}

/** A dictionary that the package ships: derived operations, and the capabilities `K` besides. */
export type BuiltIn<F extends TypeLambda, K extends keyof Monad = never> = Derived<F> &
  MonadWith<F, 'name' | 'tailRec' | 'ensure' | K>;

/** Turns a body into the function that runs it in `M`. */
export interface Driver {
  (M: Dictionary, body: Body): Body;
  /**
   * Replaces this driver for a lifted block, whose captured variables the plugin has made arguments.
   * Only a driver that treats arguments differently from captured variables needs it.
   */
  readonly forLifted?: Driver;
}

/** A dictionary as the drivers see it, with its types erased. `protocol.ts` explains its private keys. */
export interface Dictionary extends Monad, NamedMonad {
  readonly '~driver'?: Driver;
  readonly '~binder'?: (m: unknown) => unknown;
  readonly '~linear'?: unknown;
  readonly '~takes'?: ((step: unknown) => boolean) | undefined;
  readonly '~held'?: (m: unknown) => unknown;
  readonly '~started'?: (m: unknown) => unknown;
  readonly '~withState'?: ((next: (state: unknown) => unknown) => unknown) | undefined;
  readonly '~closesPartly'?: boolean | undefined;
  readonly '~shield'?: ((m: unknown) => unknown) | undefined;
}

/** The derived operations, from `pure` and `bind` alone. */
export const derive = (M: Dictionary): Derived<TypeLambda> => ({
  map: (m, f) => M.bind(m, (a: never) => M.pure(f(a))),
  ap: (mf, m) => M.bind(mf, (f: (a: never) => unknown) => M.bind(m, (a: never) => M.pure(f(a)))),
  flatten: (mm) => M.bind(mm, (m) => m),
});

/** Completes a shipped dictionary, whose code has its types erased, and gives it its public type. */
export const builtIn = <Public>(M: Dictionary, operations: object): Public =>
  // The type-level specs and the laws hold each dictionary to its public type.
  ({ ...M, ...derive(M), ...operations }) as Public;

/** `ensure` for a monad that runs at once, and whose `finally` takes no steps. */
export function tryFinally(run: () => unknown, close: () => unknown): unknown {
  try {
    return run();
  } finally {
    close();
  }
}

/** `typed`, which changes the dictionary's type and nothing else. */
export function typed(this: unknown): unknown {
  return this;
}
