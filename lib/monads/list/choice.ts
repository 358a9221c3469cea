import { snapshotOf } from '../../core/replay/snapshot.js';
import { hasIdentity } from '../../core/replay/parts.js';
import type { HistoryEntry } from '../../core/replay/continuation.js';
import { RecordedAnswer, RecordedStep } from '../../core/replay/records.js';
import type { Nested, Picked, Turn } from './nested.js';

/** A step on the current branch, and the item that the branch takes from it. */
export class Choice implements Picked {
  index = -1;
  item: unknown = undefined;
  /** The objects that the branch has been given, up to and with this item. */
  history: HistoryEntry | undefined = undefined;
  /** The path up to and with this item, in a search that records its paths. */
  turn: Turn | undefined = undefined;
  private source: RecordedStep | undefined = undefined;

  constructor(
    private readonly items: readonly unknown[],
    private readonly previous: HistoryEntry | undefined,
    readonly nested: Nested | undefined,
    /** How many answers the search had when it came to this step. */
    readonly answersBefore: number,
  ) {}

  /** Moves on to the next item, if there is one. */
  advance(): boolean {
    const { items, previous, nested } = this;
    if (++this.index >= items.length) return false;
    const item = (this.item = items[this.index]);
    this.history = previous;
    // The block may have changed the array, so that an index no longer tells the path.
    if (nested && !Object.is(nested.answers[this.index], item)) nested.runsInFull = true;
    if (hasIdentity(item)) {
      const value = new RecordedAnswer(
        items,
        item,
        this.index,
        (this.source ??= new RecordedStep(items, previous)),
      );
      this.history = { method: 'next', value, previous };
    }
    return true;
  }

  /** Records the item, before the block can change it. */
  record(previous: Turn | undefined): void {
    const { index, item, nested } = this;
    const known = nested?.runsInFull ? undefined : nested?.snapshots[index];
    const snapshot = hasIdentity(item) ? (known ?? snapshotOf(item)) : undefined;
    this.turn = { index, nested, item, snapshot, previous };
  }
}
