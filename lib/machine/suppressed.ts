// When one exception replaces others, the one that is thrown carries them as its `suppressed`:
//
//   Task.bracket(ok(), () => { throw queryError; }, () => { throw closeError; });
//
// This rejects with `closeError`, and `closeError.suppressed` is `queryError`.
import { isObject } from '../core/inspect.js';
import type { Throw } from './instruction.js';

/** The `suppressed` that each exception had before we first wrote to it, as a `SuppressedError` has. */
const originals = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/**
 * Sets the `suppressed` of `thrown.exception` to `others`: one as it is, and several as an
 * `AggregateError`. The list grows in the `Throw` and not in the error, so an error object that many
 * runs throw does not collect the exceptions of them all.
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
