// A replay gives the recorded item of a `$.once` step. That item may hold an object of an earlier step:
//
//   do_(List, function* ($) {
//     const team = yield* $([{}]);
//     const game = yield* $.once(() => [{ team }, { team }]);
//     return game.team === team;
//   });
//
// This must give [true, true], so the replay must not swap `team`. Unlike `AliasCheck`, this check assumes
// nothing of what it cannot read. Otherwise a constant with a method in it would stop the swaps of
// unrelated steps, whose objects would then differ from the block's locals.
import { hasIdentity, partsOf } from './parts.js';

/** An item is read breadth-first, up to this many parts. */
const MOST_PARTS = 2000;

/**
 * Whether `item` is one of the objects in `swapped`, or holds one. If not, what was read is added to
 * `cleared`, so that data which the items of a step share is read only once.
 */
export function holdsAny(item: unknown, swapped: Set<unknown>, cleared: WeakSet<object>): boolean {
  const found = new Set([item]);
  let left = MOST_PARTS;
  for (const object of found) {
    if (swapped.has(object)) return true;
    const parts = (left > 0 && partsOf(object, left)) || [];
    left -= parts.length;
    for (const part of parts) if (hasIdentity(part) && !cleared.has(Object(part))) found.add(part);
  }
  for (const object of found) cleared.add(Object(object));
  return false;
}
