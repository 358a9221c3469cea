// Where a step holds the object that it gave. The search enters only what the replay has just built
// again, so data from outside the block costs nothing.
import { pathIn } from './outline.js';
import type { Outline } from './outline.js';
import { partsOf, sideBySide } from './parts.js';
import type { Pair } from './parts.js';

/** The indexes that lead from a step to an object, or to the key of a Map's entry. */
interface Path {
  readonly indexes: readonly number[];
  readonly isEntry?: boolean;
}

/** `'shared'` is an object that every run has, and `'nowhere'` one that the step does not show. */
export type Place = Path | 'shared' | 'nowhere';

/** An object that a step gave. */
export interface Sought {
  readonly step: unknown;
  readonly answer: unknown;
  /** How many answers the step had given before. */
  readonly ordinal: number;
}

function pathTo(pair: Pair, last: number): number[] {
  const indexes = [last];
  for (let at = pair; at.parent; at = at.parent) indexes.push(at.index);
  return indexes.reverse();
}

/** A Map makes a new pair for each entry that it gives. */
const isEntryOf = (map: unknown, pair: unknown): pair is unknown[] =>
  map instanceof Map && Array.isArray(pair) && pair.length === 2;

/** Whether a collection that both runs share has the answer. It takes constant time. */
function hasItem(items: unknown, { answer, ordinal }: Sought): boolean {
  if (Array.isArray(items)) return items[ordinal] === answer;
  try {
    if (isEntryOf(items, answer)) return Map.prototype.get.call(items, answer[0]) === answer[1];
    return items instanceof Set && Set.prototype.has.call(items, answer);
  } catch {
    // A built-in's method refuses a proxy of it.
    return false;
  }
}

function placeIn(pair: Pair, sought: Sought): Place | undefined {
  const { answer } = sought;
  if (pair.old === pair.own) return hasItem(pair.old, sought) ? 'shared' : undefined;
  if (Array.prototype.includes.call(partsOf(pair.own) ?? [], answer)) return 'shared';
  const parts = partsOf(pair.old) ?? [];
  const index = Array.prototype.indexOf.call(parts, answer);
  if (index >= 0) return { indexes: pathTo(pair, index) };
  if (!isEntryOf(pair.old, answer)) return undefined;
  const key = parts.findIndex(
    (part, at) => at % 2 === 0 && part === answer[0] && parts[at + 1] === answer[1],
  );
  return key < 0 ? undefined : { indexes: pathTo(pair, key), isEntry: true };
}

/**
 * Whether the path to an answer enters an object that `ownStep` has too, such as an RxJS subject. The
 * answer then came from outside the block, and what that object holds by now is a later value.
 */
function leadsThroughShared(
  outline: Outline,
  indexes: readonly number[],
  ownStep: unknown,
): boolean {
  let [old, own]: [Outline | undefined, unknown] = [outline, ownStep];
  for (const index of indexes) {
    if (old?.value === own) return true;
    [old, own] = [old?.inner?.[index], partsOf(own)?.[index]];
  }
  return false;
}

/** Finds the place of an answer, given the step as a replay has built it. */
export function placeOf(sought: Sought, outline: Outline, ownStep: unknown): Place {
  if (sought.step === ownStep) return 'shared';
  let place: Place | undefined;
  for (const pair of sideBySide(sought.step, ownStep)) {
    place = placeIn(pair, sought);
    if (place) break;
  }
  if (place === 'shared') return place;
  const indexes = pathIn(outline, sought.answer);
  if (!indexes) return place ?? 'nowhere';
  return leadsThroughShared(outline, indexes, ownStep) ? 'shared' : { indexes };
}

/** What `step` has at a place. */
export function objectAt(step: unknown, { indexes, isEntry }: Path): unknown {
  let [value, next]: unknown[] = [step];
  for (const index of indexes) {
    const parts = partsOf(value);
    [value, next] = [parts?.[index], isEntry && parts?.[index + 1]];
  }
  return isEntry ? [value, next] : value;
}
