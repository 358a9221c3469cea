// Parsers nest on the call stack. This counts how deep they are, and tells whose fault an overflow is.
import { fieldOf } from '../../core/inspect.js';

/** How many blocks, `flatMap`s and `defer`s may be open at once. */
export const MOST_NESTING = 2000;

/** Uses no pattern, since V8 ends the process if it has to compile one with no stack left. */
function isStackOverflow(exception: unknown): boolean {
  const message = String(fieldOf(exception, 'message'));
  return message.startsWith('Maximum call stack') || message.startsWith('too much recursion');
}

/** About a tenth of a default stack, and more than an engine needs to compile a function. */
const AMPLE_FRAMES = 1500;

const descend = (frames: number): number => (frames > 0 ? 1 + descend(frames - 1) : 0);

function hasAmpleStack(): boolean {
  try {
    return descend(AMPLE_FRAMES) > 0;
  } catch {
    return false;
  }
}

/** The open rules of one run. */
export class Nesting {
  depth = 0;
  deepest = 0;
  /** Where the parse was when it got deepest, and how many levels had opened at that same place. */
  deepestAt = 0;
  levelsInPlace = 0;
  /** The latest exception, and whether the rules themselves had used up the stack. */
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

  /** Gives back an exception that leaves a level. If the innermost has stack to spare, it is the user's. */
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
