import type { Dictionary, Next } from '../../core/monad.js';
import { SUSPEND } from '../../core/protocol.js';
import { isThenable } from './base.js';
import type { BaseMonad } from './base.js';
import { PromisedRun, runBlock, toPromisedStep } from './block.js';

/** Makes a value of the monad from the promise of a value of the base. */
type WrapPromise = (promise: Promise<unknown>) => unknown;

/** A step that may never be waited for, because an earlier one fails, must not reject unhandled. */
function markHandled(m: unknown): unknown {
  if (!isThenable(m)) return m;
  // A lazy thenable, such as a query, runs each time that its `then` is called.
  const promise = Promise.resolve(m);
  promise.catch(() => {});
  return promise;
}

/** The dictionary for promises of the base's values. */
export function promisedDictionary(base: BaseMonad, wrap: WrapPromise): Dictionary {
  const { M } = base;

  /** Waits for `m`, and throws unless it gives a value of the base. */
  async function awaitChecked(m: unknown, where: string): Promise<unknown> {
    const settled = await m;
    base.checkAndUnwrap(settled, where);
    return settled;
  }

  async function bindLater(m: unknown, f: (value: never) => unknown): Promise<unknown> {
    const settled = await m;
    const value = base.checkAndUnwrap(settled, 'bind');
    // The public type of `bind` ties `f` to what `m` holds.
    return value === SUSPEND ? settled : awaitChecked(f(value as never), 'bind');
  }

  async function alt(first: unknown, second: () => unknown): Promise<unknown> {
    const settled = await first;
    return base.checkAndUnwrap(settled, 'alt') === SUSPEND
      ? awaitChecked(second(), 'alt')
      : settled;
  }

  async function tailRec<S>(first: S, step: (seed: S) => unknown): Promise<unknown> {
    for (let seed = first; ;) {
      const settled = await step(seed);
      // The public type of `tailRec` has each turn give a `Next`.
      const next = base.checkAndUnwrap(settled, 'tailRec') as Next<S, unknown>;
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
      cleanup !== undefined && base.takes(cleanup) && base.unwrap(cleanup) === SUSPEND;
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
    '~driver': (dictionary, body) =>
      function (...args) {
        const run = new PromisedRun();
        return (run.promise = wrap(runBlock(run, dictionary, base, body, this, args, pure)));
      },
    '~binder': toPromisedStep,
    '~linear': bind,
    '~shield': (m) => m,
    '~started': markHandled,
  };
}
