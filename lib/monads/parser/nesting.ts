// Parsers nest on the call stack, so a deeply nested text could overflow it. That must give a `ParseError`,
// while an overflow in the user's own code must still be thrown:
//
//   const nested = choice(text('x'), all(Parser, [text('('), defer(() => nested)]));
//   nested.run('('.repeat(100_000)); // Fails with "nested too deeply".
//
//   const endless = () => 1 + endless();
//   defer(() => text('x').map(endless)).run('x'); // Throws a RangeError.
//
// `MOST_NESTING` stops most such texts. If the stack runs out before that, `leftBy` tells the two cases apart.
import { fieldOf } from '../../core/inspect.js';

/** How many blocks, `flatMap`s and `defer`s may be open at once. */
export const MOST_NESTING = 2000;

/** This uses no regular expression, since V8 ends the process if it compiles one with no stack left. */
function isStackOverflow(exception: unknown): boolean {
  const message = String(fieldOf(exception, 'message'));
  return message.startsWith('Maximum call stack') || message.startsWith('too much recursion');
}

/** About a tenth of a default stack, and more than an engine needs to compile a function. */
const AMPLE_FRAMES = 1500;

const recurse = (frames: number): number => (frames > 0 ? 1 + recurse(frames - 1) : 0);

function hasAmpleStack(): boolean {
  try {
    return recurse(AMPLE_FRAMES) > 0;
  } catch {
    return false;
  }
}

/** Counts the levels of nesting of one run. A level is a block, `flatMap` or `defer` that is running. */
export class Nesting {
  depth = 0;
  deepest = 0;
  /** Where the parse was when it got deepest, and how many levels had opened at that same place. */
  deepestAt = 0;
  levelsInPlace = 0;
  /** The latest exception, and whether it is an overflow that the nesting of parsers caused. */
  private last: { exception: unknown; isOwnOverflow: boolean } | undefined = undefined;

  /** Opens a level at `offset`, and says whether there is room for it. The caller lowers `depth`. */
  open(offset: number): boolean {
    this.depth += 1;
    if (this.depth > this.deepest) {
      this.deepest = this.depth;
      this.levelsInPlace = offset === this.deepestAt ? this.levelsInPlace + 1 : 0;
      this.deepestAt = offset;
    }
    return this.depth <= MOST_NESTING;
  }

  /**
   * Each level passes the exception that leaves it through here. Only the innermost level judges it: if
   * that has ample stack left, an overflow must have come from the user's own recursion.
   */
  leftBy(exception: unknown): unknown {
    if (!this.last || this.last.exception !== exception) {
      this.last = { exception, isOwnOverflow: isStackOverflow(exception) && !hasAmpleStack() };
    }
    return exception;
  }

  /** Whether `exception` is the end of the call stack, reached by the nesting of the input. */
  hasCaused(exception: unknown): boolean {
    return !!this.last?.isOwnOverflow && this.last.exception === exception;
  }
}
