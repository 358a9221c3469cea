import type { Dictionary, Next } from '../../core/monad.js';
import { SUSPEND } from '../../core/protocol.js';
import { isThenable } from './base.js';
import type { Base } from './base.js';
import { Call, runBlock, toPromisedStep } from './block.js';

/** Makes a value of the monad from the promise of a value of the base. */
type Wrap = (promise: Promise<unknown>) => unknown;

/** A step that may never be waited for, because an earlier one fails, must not reject unhandled. */
function started(m: unknown): unknown {
  if (!isThenable(m)) return m;
  // A lazy thenable, such as a query, runs each time that its `then` is called.
  const promise = Promise.resolve(m);
  promise.catch(() => {});
  return promise;
}

/** What makes promises of the base's values a monad. */
export function promisedDictionary(base: Base, wrap: Wrap): Dictionary {
  const { M } = base;

  /** Waits for a value that ends the work, and checks it. */
  async function last(m: unknown, where: string): Promise<unknown> {
    const settled = await m;
    base.open(settled, where);
    return settled;
  }

  async function bindLater(m: unknown, f: (value: never) => unknown): Promise<unknown> {
    const settled = await m;
    const value = base.open(settled, 'bind');
    // The public type of `bind` ties `f` to what `m` holds.
    return value === SUSPEND ? settled : last(f(value as never), 'bind');
  }

  async function alt(first: unknown, second: () => unknown): Promise<unknown> {
    const settled = await first;
    return base.open(settled, 'alt') === SUSPEND ? last(second(), 'alt') : settled;
  }

  async function tailRec<S>(first: S, step: (seed: S) => unknown): Promise<unknown> {
    for (let seed = first; ;) {
      const settled = await step(seed);
      // The public type of `tailRec` has each turn give a `Next`.
      const next = base.open(settled, 'tailRec') as Next<S, unknown>;
      if (next === SUSPEND) return settled;
      if (next.done) return M.pure(next.value);
      seed = next.value;
    }
  }

  async function ensure(
    ...[run, close, recover]: Parameters<NonNullable<Dictionary['ensure']>>
  ): Promise<unknown> {
    let outcome, cleanup;
    try {
      outcome = await run();
    } catch (exception) {
      if (!recover) throw exception;
      outcome = await recover(exception);
    } finally {
      cleanup = await close(true);
    }
    const hasFailed =
      cleanup !== undefined && base.takes(cleanup) && base.held(cleanup) === SUSPEND;
    return hasFailed ? cleanup : outcome;
  }

  const pure = (value: unknown): unknown => wrap(Promise.resolve(M.pure(value)));
  const bind = (m: unknown, f: (value: never) => unknown): unknown => wrap(bindLater(m, f));
  return {
    name: base.name,
    pure,
    bind,
    is: (value) => base.takes(value),
    ...(M.fail && { fail: (error) => wrap(Promise.resolve(M.fail?.(error))) }),
    alt: (first, second) => wrap(alt(first, second)),
    tailRec: (seed, step) => wrap(tailRec(seed, step)),
    ensure: (run, close, recover) => wrap(ensure(run, close, recover)),
    '~advice': (got) => base['~advice'](got),
    '~driver': (Own, body) =>
      function (...args) {
        const call = new Call();
        return (call.promise = wrap(runBlock(call, Own, base, body, this, args, pure)));
      },
    '~binder': toPromisedStep,
    '~linear': bind,
    '~shield': (m) => m,
    '~started': started,
  };
}
