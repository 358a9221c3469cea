// Finds where a step holds the object that it gave, so that a replay can take the object at the same
// location of its rebuilt step. Only rebuilt objects are searched, so data from outside the block costs
// nothing, however large it is.
import { partsOf, sideBySide } from './parts.js';
import type { PartPair } from './parts.js';
import { pathIn } from './snapshot.js';
import type { Snapshot } from './snapshot.js';

/** The indexes that lead from a step to an object, or to the key of a Map's entry. */
interface IndexPath {
  readonly indexes: readonly number[];
  readonly isEntry?: boolean;
}

/**
 * Where a step holds an answer. A `'shared'` answer comes from outside the block, so every run has the
 * same object. A `'hidden'` one is not among the step's parts, as when an iterator made it.
 */
export type AnswerLocation = IndexPath | 'shared' | 'hidden';

/** An object that a step gave, whose location is wanted. */
export interface AnswerToLocate {
  readonly step: unknown;
  readonly answer: unknown;
  /** How many answers the step had given before. */
  readonly ordinal: number;
}

function pathTo(pair: PartPair, last: number): number[] {
  const indexes = [last];
  for (let at = pair; at.parent; at = at.parent) indexes.push(at.index);
  return indexes.reverse();
}

/** A Map makes a new pair for each entry that it gives. */
const isEntryOf = (map: unknown, pair: unknown): pair is unknown[] =>
  map instanceof Map && Array.isArray(pair) && pair.length === 2;

/** Whether the collection `items`, which both runs share, has the answer. It takes constant time. */
function hasItem(items: unknown, { answer, ordinal }: AnswerToLocate): boolean {
  if (Array.isArray(items)) return items[ordinal] === answer;
  try {
    if (isEntryOf(items, answer)) return Map.prototype.get.call(items, answer[0]) === answer[1];
    return items instanceof Set && Set.prototype.has.call(items, answer);
  } catch {
    // A built-in's method refuses a proxy of it.
    return false;
  }
}

/** The location of the answer, if it is a direct part of the object in `pair`. */
function locateIn(pair: PartPair, wanted: AnswerToLocate): AnswerLocation | undefined {
  const { answer } = wanted;
  if (pair.recorded === pair.rebuilt) return hasItem(pair.recorded, wanted) ? 'shared' : undefined;
  if (Array.prototype.includes.call(partsOf(pair.rebuilt) ?? [], answer)) return 'shared';
  const parts = partsOf(pair.recorded) ?? [];
  const index = Array.prototype.indexOf.call(parts, answer);
  if (index >= 0) return { indexes: pathTo(pair, index) };
  if (!isEntryOf(pair.recorded, answer)) return undefined;
  const key = parts.findIndex(
    (part, at) => at % 2 === 0 && part === answer[0] && parts[at + 1] === answer[1],
  );
  return key < 0 ? undefined : { indexes: pathTo(pair, key), isEntry: true };
}

/**
 * Whether the path to an answer enters an object that `rebuiltStep` has too. The answer then came from
 * outside the block, and that object may hold a later value by now. With RxJS subjects:
 *
 *     const { name } = yield* $(user.pipe(rx.take(1)));
 *     return `${name} ${yield* $(clicks)}`;
 *
 * Each click replays the block, which must get the first `name` even if `user` has emitted another.
 */
function leadsThroughShared(
  snapshot: Snapshot,
  indexes: readonly number[],
  rebuiltStep: unknown,
): boolean {
  let [recorded, rebuilt]: [Snapshot | undefined, unknown] = [snapshot, rebuiltStep];
  for (const index of indexes) {
    if (recorded?.value === rebuilt) return true;
    [recorded, rebuilt] = [recorded?.inner?.[index], partsOf(rebuilt)?.[index]];
  }
  return false;
}

/** Finds the location of an answer. `snapshot` is that of the recorded step. */
export function locateAnswer(
  wanted: AnswerToLocate,
  snapshot: Snapshot,
  rebuiltStep: unknown,
): AnswerLocation {
  if (wanted.step === rebuiltStep) return 'shared';
  let location: AnswerLocation | undefined;
  for (const pair of sideBySide(wanted.step, rebuiltStep)) {
    location = locateIn(pair, wanted);
    if (location) break;
  }
  if (location === 'shared') return location;
  // The block may have reordered the recorded step since, so the path in the snapshot comes first.
  const indexes = pathIn(snapshot, wanted.answer);
  if (!indexes) return location ?? 'hidden';
  return leadsThroughShared(snapshot, indexes, rebuiltStep) ? 'shared' : { indexes };
}

/** What `step` holds at the end of a path. */
export function objectAt(step: unknown, { indexes, isEntry }: IndexPath): unknown {
  let [value, next]: unknown[] = [step];
  for (const index of indexes) {
    const parts = partsOf(value);
    [value, next] = [parts?.[index], isEntry && parts?.[index + 1]];
  }
  return isEntry ? [value, next] : value;
}
