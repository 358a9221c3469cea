// When one exception replaces others, the one that is thrown carries them as its `suppressed`.
import { isObject } from '../core/inspect.js';
import type { Throw } from './instruction.js';

/** What each exception had there of its own, as a `SuppressedError` does. */
const originals = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/**
 * `thrown`, carrying `others` too: one as it is, and several as an `AggregateError`. The ending keeps
 * the list, so an error object that is thrown again and again carries only those of its latest flight.
 */
export function suppress(thrown: Throw, others: readonly unknown[]): Throw {
  const { exception } = thrown;
  const added = others.filter((other) => other !== exception);
  if (added.length === 0 || !isObject(exception)) return thrown;
  const suppressed = [...new Set([...(thrown.suppressed ?? []), ...added])];
  const own = originals.get(exception) ?? ('suppressed' in exception ? [exception.suppressed] : []);
  originals.set(exception, own);
  const all = [...own, ...suppressed];
  const value =
    all.length === 1 ? all[0] : new AggregateError(all, 'Several exceptions were suppressed');
  // Enumerable, so that loggers show it. A frozen exception stays as it is.
  Reflect.defineProperty(exception, 'suppressed', {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
  return { ...thrown, suppressed };
}
