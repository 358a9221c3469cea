import { outlineOf } from '../../core/replay/outline.js';
import { hasIdentity } from '../../core/replay/parts.js';
import type { Input } from '../../core/replay/point.js';
import { Given, Source } from '../../core/replay/recall.js';
import type { Nested, Picked, Turn } from './nested.js';

/** A step on the current branch, and the item that the branch takes from it. */
export class Choice implements Picked {
  index = -1;
  item: unknown = undefined;
  /** The objects that the branch has been given, up to and with this item. */
  history: Input | undefined = undefined;
  /** The path up to and with this item, in a search that records its paths. */
  turn: Turn | undefined = undefined;
  private source: Source | undefined = undefined;

  constructor(
    private readonly items: readonly unknown[],
    private readonly previous: Input | undefined,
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
      const value = new Given(
        items,
        item,
        this.index,
        (this.source ??= new Source(items, previous)),
      );
      this.history = { method: 'next', value, previous };
    }
    return true;
  }

  /** Records the item, before the block can change it. */
  record(previous: Turn | undefined): void {
    const { index, item, nested } = this;
    const known = nested?.runsInFull ? undefined : nested?.outlines[index];
    const outline = hasIdentity(item) ? (known ?? outlineOf(item)) : undefined;
    this.turn = { index, nested, item, outline, previous };
  }
}
