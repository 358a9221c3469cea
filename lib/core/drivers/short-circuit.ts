// The driver and dictionary of Option, Result and the types given to `shortCircuit`.
import { Block, checkIterator, sharedMethods } from '../block.js';
import type { Yielded } from '../block.js';
import { Closing } from '../closing.js';
import { wrongStep } from '../errors.js';
import type { NamedMonad } from '../errors.js';
import type { Dictionary, Driver, Next } from '../monad.js';
import { running as imported, SUSPEND } from '../protocol.js';
import { driveBinds } from './binds.js';

// This copy is for speed. V8 inlines a module's own constant, but loads an import on each use.
const running = imported;

/** How to read a type `V` whose values either hold something at once or have failed. */
export interface DriverCases<V> extends NamedMonad {
  /** The `~monad` of Option or Result, whose successes then skip `answerNow`. See `StepResolver`. */
  readonly owns: string | undefined;
  is(value: unknown): value is V;
  pure(value: unknown): V;
  succeeded(m: V): boolean;
  unwrap(m: V): unknown;
}

/**
 * The dictionary of a type like Option or Result. Its successful steps do not suspend, so a block
 * that succeeds is one call of `next`.
 */
export function shortCircuiting<V>(cases: DriverCases<V>): Dictionary {
  const { name, owns, is, pure, succeeded, unwrap } = cases;
  const answerNow = (step: unknown): unknown =>
    is(step) && succeeded(step) ? unwrap(step) : SUSPEND;
  const resolver = { owns, answerNow };

  /** What `m` holds, or `SUSPEND` if it has failed. Throws if `m` is a wrong step. */
  function checkAndUnwrap(m: unknown, where: string): unknown {
    if (!is(m)) throw wrongStep(cases, m, where);
    return succeeded(m) ? unwrap(m) : SUSPEND;
  }

  function bind<A>(m: unknown, f: (value: A) => unknown): unknown {
    const value = checkAndUnwrap(m, 'bind');
    // The public type of `bind` ties `f` to what `m` holds.
    return value === SUSPEND ? m : f(value as A);
  }

  /**
   * Runs the rest of a block that `driver` could not end by itself. The block has stopped at a bare
   * `yield`, a wrong step, a step in `finally`, or a failure that is traced or from a hand-written iterator.
   */
  function finish(
    M: Dictionary,
    block: Block,
    { done, value }: Yielded,
    closing: Closing | undefined,
    blockStart = 0,
  ): unknown {
    while (!done) {
      const answer = answerNow(value);
      if (answer !== SUSPEND) {
        ({ done, value } = block.resume('next', answer, resolver));
      } else {
        closing ??= new Closing(M, block.body);
        closing.stopAt(value, is(value));
        ({ done, value } = block.resume('return', closing.traceToken(blockStart), resolver));
      }
    }
    return closing ? closing.end() : M.pure(value);
  }

  const driver: Driver = (M, body) => {
    const shared = sharedMethods(body);
    return function (...args) {
      if (M.bind !== bind) return driveBinds(M, body).apply(this, args);
      // This repeats `Block.resume`, so that a block that simply succeeds or fails makes no `Block`.
      const blockStart = running.tracer?.now();
      const iterator = body.apply(this, args);
      const methods = shared ?? checkIterator(body, iterator);
      const outer = running.driver;
      running.driver = resolver;
      try {
        let yielded = methods.next.call(iterator, undefined);
        const { value } = yielded;
        if (yielded.done) return M.pure(value);
        let closing;
        if (shared && !running.tracer && is(value) && !succeeded(value)) {
          yielded = shared.return.call(iterator, undefined);
          if (yielded.done) return value;
          closing = new Closing(M, body);
          closing.stopAt(value, true);
        }
        return finish(M, new Block(body, iterator, methods), yielded, closing, blockStart);
      } finally {
        running.driver = outer;
      }
    };
  };

  return {
    name,
    is,
    pure,
    bind,
    alt: (first, second) => (checkAndUnwrap(first, 'alt') === SUSPEND ? second() : first),

    tailRec<S>(seed: S, step: (seed: S) => unknown) {
      for (;;) {
        const m = step(seed);
        // The public type of `tailRec` has each turn give a `Next`.
        const next = checkAndUnwrap(m, 'tailRec') as Next<S, unknown>;
        if (next === SUSPEND) return m;
        if (next.done) return pure(next.value);
        seed = next.value;
      }
    },

    ensure(run, close) {
      let outcome, cleanup;
      try {
        outcome = run();
      } finally {
        cleanup = close(true);
      }
      return cleanup !== undefined && is(cleanup) && !succeeded(cleanup) ? cleanup : outcome;
    },

    '~advice': cases['~advice'],
    '~driver': driver,
    '~linear': bind,
    '~held': answerNow,
    '~shield': (m) => m,
  };
}
