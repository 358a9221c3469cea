// What a history holds in place of a plain answer, so that `AnswerSwapper` can find its rebuilt copy.
import type { AnswerLocation } from './answer-location.js';
import type { HistoryEntry } from './continuation.js';
import { partsOf } from './parts.js';
import { snapshotOf } from './snapshot.js';
import type { Snapshot } from './snapshot.js';

/** Whether `step` is a field of an earlier answer that every run shares, as `user.friends` may be. */
const isFromOutside = (step: unknown, earlier: unknown): boolean =>
  earlier instanceof RecordedAnswer &&
  earlier.location === 'shared' &&
  !!partsOf(earlier.answer, 8)?.includes(step);

/** What all the answers of one step share. */
export class RecordedStep {
  readonly snapshot: Snapshot;
  /** Whether a replay has built the step differently. Its answers are never swapped from then on. */
  isImpure = false;
  /** For a `$.once` step, the objects in its items that are known to hold nothing swapped. */
  clearedParts: WeakSet<object> | undefined = undefined;

  /** `latest` is the last entry before the step. It may show that no snapshot needs to be taken. */
  constructor(step: unknown, latest?: HistoryEntry) {
    this.snapshot = isFromOutside(step, latest?.value) ? { value: step } : snapshotOf(step);
  }
}

/** An object that a step answered with, and that step. Both are from the same run. */
export class RecordedAnswer {
  /** Where `step` holds `answer`. The first replay finds it, and it is the same in every run. */
  location: AnswerLocation | undefined = undefined;

  constructor(
    readonly step: unknown,
    readonly answer: unknown,
    /** How many answers the step had given before. */
    readonly ordinal: number,
    readonly recordedStep: RecordedStep,
  ) {}
}

/** The answer of a step that put an object in a transformer's state. No replay rebuilds that state. */
export class AnswerWithState {
  constructor(
    /** A primitive or a `RecordedAnswer`. */
    readonly value: unknown,
    readonly state: unknown,
    readonly stateBefore: unknown,
  ) {}
}

/** The plain answer in the `value` of a history entry. */
export function answerOf(value: unknown): unknown {
  const inner = value instanceof AnswerWithState ? value.value : value;
  return inner instanceof RecordedAnswer ? inner.answer : inner;
}

/** The same history, marked so that replays give all its answers as they were recorded. */
export const withoutSwaps = (history: HistoryEntry): HistoryEntry => ({
  ...history,
  forbidsSwaps: true,
});
