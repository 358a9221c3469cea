import { Machine } from './machine.js';
import type { Frame } from './machine.js';
import type { Program } from './program.js';

/** A point that the search comes back to for another value. */
interface Choice {
  readonly iterator: Iterator<unknown>;
  readonly stack: Frame | undefined;
  /** How many values are left, where that is known. */
  left: number;
}

/** A machine that pauses on iterables and tries their items one by one, depth-first. */
export class Search extends Machine {
  private readonly choices: Choice[] = [];

  /** Leaves a point to come back to, and says how many there are now. */
  mark(iterator: Iterator<unknown>, left = Infinity): number {
    return this.choices.push({ iterator, stack: this.stack, left });
  }

  /** Closes the points above `height`, latest first, and returns what that threw. */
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

  /** Gives the answers of `program`, working only when asked for one. */
  *answers(program: Program): Generator<unknown, void> {
    let threw = false;
    try {
      for (let next: Program | undefined = program; next; next = this.backtrack()) {
        const { op, payload } = this.run(next);
        threw = op === 'throw';
        if (threw) throw payload;
        if (op === 'pure') yield payload;
      }
    } finally {
      const exceptions = this.cut(0);
      // As in for…of, an exception that is under way outranks one from closing an iterator.
      // eslint-disable-next-line no-unsafe-finally
      if (exceptions.length > 0 && !threw) throw exceptions[0];
    }
  }

  private backtrack(): Program | undefined {
    for (let choice; (choice = this.choices.pop());) {
      this.stack = choice.stack;
      try {
        const item = choice.iterator.next();
        if (item.done) continue;
        // Dropping a spent choice now lets a recursion on its last item run in constant memory.
        if (--choice.left > 0) this.choices.push(choice);
        return this.family.make('pure', item.value);
      } catch (exception) {
        return this.family.make('throw', exception);
      }
    }
    return undefined;
  }
}
