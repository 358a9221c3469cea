import type { HistoryEntry } from '../../core/replay/continuation.js';
import { hasIdentity } from '../../core/replay/parts.js';
import { RecordedAnswer, RecordedStep } from '../../core/replay/records.js';
import { snapshotOf } from '../../core/replay/snapshot.js';
import type { ChosenItem, NestedSearch, RecordedChoice, StepKind } from './nested-search.js';

/** A step on the current branch, and the item that the branch takes from it. */
export class ListChoice implements ChosenItem {
  index = -1;
  item: unknown = undefined;
  /** The objects that plain steps have given the branch, up to and including this item. */
  history: HistoryEntry | undefined = undefined;
  /** The path up to and including this item, in a search that records its paths. */
  recorded: RecordedChoice | undefined = undefined;
  /** For a `$.once` step, the objects in its items that are known to hold nothing swapped. */
  clearedParts: WeakSet<object> | undefined = undefined;
  private recordedStep: RecordedStep | undefined = undefined;

  constructor(
    readonly kind: StepKind,
    private readonly items: readonly unknown[],
    private readonly previous: HistoryEntry | undefined,
    readonly nested: NestedSearch | undefined,
    /** How many answers the search had when it came to this step. */
    readonly answersBefore: number,
    readonly callsSoFar: number,
  ) {}

  /** Moves on to the next item, if there is one. */
  moveToNextItem(): boolean {
    const { items, previous, nested } = this;
    if (++this.index >= items.length) return false;
    const item = (this.item = items[this.index]);
    this.history = previous;
    // If the block has changed the nested search's array, an index no longer identifies a recorded path.
    if (nested && !Object.is(nested.answers[this.index], item)) nested.runsInFull = true;
    if (this.kind === 'plain' && hasIdentity(item)) {
      const value = new RecordedAnswer(
        items,
        item,
        this.index,
        (this.recordedStep ??= new RecordedStep(items, previous)),
      );
      this.history = { method: 'next', value, previous };
    }
    return true;
  }

  /** Adds the item to the recorded path, before the block can change it. */
  addToRecordedPath(previous: RecordedChoice | undefined): void {
    const { kind, index, item, nested, callsSoFar } = this;
    const known = nested?.runsInFull ? undefined : nested?.snapshots[index];
    const snapshot = hasIdentity(item) ? (known ?? snapshotOf(item)) : undefined;
    this.recorded = { kind, index, nested, callsSoFar, item, snapshot, previous };
  }
}
