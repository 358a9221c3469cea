import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import { PAUSE, raise, succeed } from '../../machine/instruction.js';
import type { Instruction } from '../../machine/instruction.js';
import { Machine } from '../../machine/machine.js';
import type { Frame } from '../../machine/machine.js';
import type { Family } from '../../machine/program.js';

/** A step whose remaining items the search will come back for, with the stack as it was there. */
interface ChoicePoint<Runner> {
  readonly iterator: Iterator<unknown>;
  readonly stack: Frame<Runner> | undefined;
  /** How many items are left, or `Infinity` if that is not known. */
  left: number;
}

const opened = /* @__PURE__ */ new WeakSet<object>();

/** The iterator of `items`. A one-shot iterator would lose answers if it were opened again. */
export function openOnce(items: Iterable<unknown>): Iterator<unknown> {
  const iterator = items[Symbol.iterator]();
  if (!Object.is(iterator, items)) return iterator;
  if (opened.has(iterator)) {
    throw mistake(
      `Seq has to go through ${phrase(items)} again, but an iterator runs only once. Write const items = [...iterator] outside the block.`,
    );
  }
  opened.add(iterator);
  return iterator;
}

/** The instruction that tries each item in turn. It pauses, and `backtrack` gives even the first item. */
export class TryEach {
  readonly kind = 'enter';

  constructor(private readonly items: Iterable<unknown>) {}

  start(search: Search): Instruction<Search> {
    const { items } = this;
    search.mark(openOnce(items), Array.isArray(items) ? items.length : Infinity);
    return PAUSE;
  }
}

/** A machine that answers each pause with the next item of its latest choice point: depth-first. */
export class Search extends Machine {
  private readonly choices: ChoicePoint<this>[] = [];

  constructor(readonly family: Family<Search>) {
    super();
  }

  /** Adds a choice point, and gives the number of them, which `cut` takes. The name is frozen. */
  mark(iterator: Iterator<unknown>, left = Infinity): number {
    return this.choices.push({ iterator, stack: this.stack, left });
  }

  /**
   * Removes all but the first `height` choice points, as Prolog's cut does. It closes their iterators,
   * latest first, and returns what they threw. The name is frozen.
   */
  cut(height: number): unknown[] {
    const exceptions = [];
    for (const { iterator } of this.choices.splice(height).reverse()) {
      try {
        iterator.return?.();
      } catch (exception) {
        exceptions.push(exception);
      }
    }
    return exceptions;
  }

  /** Gives the answers of `first`, working only when asked for one. */
  *answers(first: Instruction<Search>): Generator<unknown, void> {
    let threw = false;
    try {
      for (let next: typeof first | undefined = first; next; next = this.backtrack()) {
        const ending = this.run(next);
        threw = ending.kind === 'throw';
        if (ending.kind === 'throw') throw ending.exception;
        if (ending.kind === 'succeed') yield ending.value;
      }
    } finally {
      const exceptions = this.cut(0);
      // As in for…of, an exception that is under way outranks one from closing an iterator.
      // eslint-disable-next-line no-unsafe-finally
      if (exceptions.length > 0 && !threw) throw exceptions[0];
    }
  }

  private backtrack(): Instruction<Search> | undefined {
    for (let choice = this.choices.pop(); choice; choice = this.choices.pop()) {
      this.stack = choice.stack;
      try {
        const item = choice.iterator.next();
        if (item.done) continue;
        // Dropping a choice point without items now lets a recursion on its last item run in constant memory.
        choice.left -= 1;
        if (choice.left > 0) this.choices.push(choice);
        return succeed(item.value);
      } catch (exception) {
        return raise(exception);
      }
    }
    return undefined;
  }
}
