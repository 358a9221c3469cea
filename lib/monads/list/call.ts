import type { Body } from '../../core/block.js';
import type { Dictionary } from '../../core/monad.js';
import { hasIdentity, partsOf, sideBySide } from '../../core/replay/parts.js';

/** One call of a List block. */
export interface ListCall {
  readonly M: Dictionary;
  readonly body: Body;
  readonly self: unknown;
  readonly args: unknown[];
}

/** The prototypes of the objects that `partsOf` reads whole. */
const DATA: readonly unknown[] = [Array.prototype, Object.prototype, Map.prototype, Set.prototype];

/** Whether two objects have the same type, keys and primitives. The objects in them are not compared. */
function isAlike(recorded: unknown, rebuilt: unknown): boolean {
  const type = Object.getPrototypeOf(recorded);
  if (!DATA.includes(type) || !rebuilt || Object.getPrototypeOf(rebuilt) !== type) return false;
  const [recordedParts = [], rebuiltParts = []] = [partsOf(recorded), partsOf(rebuilt)];
  return (
    recordedParts.length === rebuiltParts.length &&
    recordedParts.every(
      (part, index) => hasIdentity(part) || Object.is(part, rebuiltParts[index]),
    ) &&
    (Array.isArray(recorded) ||
      Object.keys(Object(recorded)).join() === Object.keys(rebuilt).join())
  );
}

/** Whether two calls have the very same body and arguments, so that neither has an object of its own. */
export const isIdenticalCall = (recorded: ListCall, rebuilt: ListCall): boolean =>
  recorded.body === rebuilt.body &&
  recorded.self === rebuilt.self &&
  recorded.args.length === rebuilt.args.length &&
  recorded.args.every((argument, index) => Object.is(argument, rebuilt.args[index]));

/**
 * Whether two calls have the same body and equal data as arguments, and therefore the same answers. Two
 * inline blocks never do, since each has a new body, whose variables cannot be seen.
 */
export function isSameCall(recorded: ListCall, rebuilt: ListCall): boolean {
  if (recorded.body !== rebuilt.body || recorded.self !== rebuilt.self) return false;
  for (const pair of sideBySide(recorded.args, rebuilt.args)) {
    if (pair.recorded !== pair.rebuilt && !isAlike(pair.recorded, pair.rebuilt)) return false;
  }
  return true;
}
