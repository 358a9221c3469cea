import { checkIterator, sharedMethods, toBlock } from '../block.js';
import type { Block, Body, Method, Stop } from '../block.js';
import { monadOf, probe, wrongStep } from '../errors.js';
import type { Dictionary } from '../monad.js';
import { running } from '../step.js';
import type { Next } from '../tail-rec.js';
import { driveBinds } from './binds.js';

/** A value of a monad that either has a `value` at once or has failed. */
interface Outcome<A = unknown> {
  readonly value?: A;
  flatMap(f: (value: never) => unknown): unknown;
  orElse(f: () => unknown): unknown;
}

const bind = (m: Outcome, f: (value: never) => unknown): unknown => m.flatMap(f);

/** Takes over once a block has suspended: at a failure, a bare `yield` or a wrong step. */
function finish(M: Dictionary, name: string, block: Block, stop: Stop): unknown {
  let failure: unknown;
  let error: Error | undefined;
  while (!stop.done) {
    const step = stop.value;
    let method: Method = 'return';
    if (monadOf(step) !== name) error ??= wrongStep(M.name, step);
    else if ('value' in probe(step)) method = 'next';
    else failure = step;
    stop = block(method, probe(step).value, name);
  }
  if (error) throw error;
  return failure ?? M.pure(stop.value);
}

/**
 * The dictionary of a monad like Option or Result. Its successful steps do not suspend while the
 * driver is marked as running, so a block that succeeds is one call of `next`.
 */
export const earlyExit = (name: string, pure: (value: unknown) => unknown): Dictionary => ({
  name,
  pure,
  bind,
  is: (value) => monadOf(value) === name,
  alt: (first: Outcome, second) => first.orElse(second),

  tailRec<S>(seed: S, step: (seed: S) => Outcome<Next<S, unknown>>) {
    for (;;) {
      const outcome = step(seed);
      const next = outcome.value;
      if (!next) return outcome;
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
    return !cleanup || 'value' in probe(cleanup) ? outcome : cleanup;
  },

  '~linear': bind,
  '~driver': (M, body): Body => {
    const shared = sharedMethods(body);
    return function (...args) {
      if (M.bind !== bind) return driveBinds(M, body).apply(this, args);
      const iterator = body.apply(this, args);
      const methods = shared ?? checkIterator(iterator);
      const outer = running.driver;
      running.driver = name;
      try {
        const stop = methods.next.call(iterator);
        return stop.done ? M.pure(stop.value) : finish(M, name, toBlock(iterator, methods), stop);
      } finally {
        running.driver = outer;
      }
    };
  },
});
