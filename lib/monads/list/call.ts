import type { Body } from '../../core/block.js';
import type { Dictionary } from '../../core/monad.js';
import { hasIdentity, partsOf, sideBySide } from '../../core/replay/parts.js';

/** One call of a List block. */
export interface Call {
  readonly M: Dictionary;
  readonly body: Body;
  readonly self: unknown;
  readonly args: unknown[];
}

/** The prototypes of the objects that `partsOf` reads whole. */
const DATA: readonly unknown[] = [Array.prototype, Object.prototype, Map.prototype, Set.prototype];

/** Whether two objects have the same type, keys and primitives. The objects in them are not compared. */
function isAlike(old: unknown, own: unknown): boolean {
  const type = Object.getPrototypeOf(old);
  if (!DATA.includes(type) || !own || Object.getPrototypeOf(own) !== type) return false;
  const [before = [], now = []] = [partsOf(old), partsOf(own)];
  return (
    before.length === now.length &&
    before.every((part, index) => hasIdentity(part) || Object.is(part, now[index])) &&
    (Array.isArray(old) || Object.keys(Object(old)).join() === Object.keys(own).join())
  );
}

/**
 * Whether two calls have the same body and equal data as arguments, and so the same answers. Two
 * calls of `do_` never do, since each has a new body, whose variables cannot be seen.
 */
export function isSameCall(old: Call, own: Call): boolean {
  if (old.body !== own.body || old.self !== own.self) return false;
  for (const pair of sideBySide(old.args, own.args)) {
    if (pair.recorded !== pair.rebuilt && !isAlike(pair.recorded, pair.rebuilt)) return false;
  }
  return true;
}
