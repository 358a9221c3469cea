// Tells whether a replay would mix two runs: whether an object that it keeps from an earlier run
// holds one that it has swapped for its own. In doubt, the answer is yes.
import { hasIdentity, partsOf, sideBySide } from './parts.js';

/** A kept value with more parts than this is not read to its end, and so is in doubt. */
const MOST_PARTS = 2000;

/** A step and its answer, as one run had them. */
export interface Taken {
  readonly step: unknown;
  readonly answer: unknown;
}

/** What one replay has swapped and kept. It reads neither until it has some of both. */
export class Mixture {
  private readonly swaps: [old: Taken, own: Taken][] = [];
  private readonly keeps: [value: unknown, older: unknown][] = [];
  private sets: { swapped: Set<unknown>; kept: Set<unknown> } | undefined = undefined;

  swap(old: Taken, own: Taken): void {
    this.swaps.push([old, own]);
  }

  /** What `value` shares with `older` is accounted for, and is not read. */
  keep(value: unknown, older?: unknown): void {
    if (hasIdentity(value) && value !== older) this.keeps.push([value, older]);
  }

  isMixed(): boolean {
    if (!this.sets && (this.swaps.length === 0 || this.keeps.length === 0)) return false;
    const { swapped, kept } = (this.sets ??= { swapped: new Set(), kept: new Set() });
    return (
      this.swaps.splice(0).some(([old, own]) => addSwapped(old, own, swapped, kept)) ||
      this.keeps.splice(0).some(([value, older]) => addKept(value, older, swapped, kept))
    );
  }
}

/** Adds the rebuilt objects of a step, and says whether one may be kept. */
function addSwapped(old: Taken, own: Taken, swapped: Set<unknown>, kept: Set<unknown>): boolean {
  for (const pair of sideBySide(old.answer, own.answer)) {
    if (pair.old !== pair.own && !partsOf(pair.old)) return true;
  }
  for (const pair of sideBySide(old.step, own.step)) {
    if (pair.old === pair.own) continue;
    if (kept.has(pair.old)) return true;
    swapped.add(pair.old);
  }
  return false;
}

/** Adds what `value` holds, and says whether a swapped object may be among that. */
function addKept(
  value: unknown,
  older: unknown,
  swapped: Set<unknown>,
  kept: Set<unknown>,
): boolean {
  const queue = [[value, older]];
  let size = 0;
  for (const [part, olderPart] of queue) {
    if (part === olderPart || !hasIdentity(part) || kept.has(part)) continue;
    const parts = partsOf(part, MOST_PARTS + 1);
    size += parts?.length ?? Infinity;
    if (!parts || size > MOST_PARTS || swapped.has(part)) return true;
    kept.add(part);
    const olderParts = partsOf(olderPart, parts.length);
    parts.forEach((inner, index) => queue.push([inner, olderParts?.[index]]));
  }
  return false;
}
