// A block that is a step of another block starts inside that step, and its caller suspends only if it
// does not return at once. Suspending is most of the cost of a recursion such as this:
//
//   const size = doFn(State, function* (tree) {
//     return tree ? (yield* size(tree.left)) + 1 + (yield* size(tree.right)) : 0;
//   });
//
// When a nested block suspends or throws, so that the machine is needed, every caller on the call stack
// suspends in turn. The machine then runs the steps that they have yielded, outermost first, and `restOf`
// keeps it from starting those blocks again. So it has the frames that it would have had without nesting,
// and exceptions, `catch` and `finally` need no rules of their own.
import { SUSPEND } from '../core/protocol.js';
import { removeNestedCallers } from '../core/stack-traces/error-trace.js';
import { captureFrames } from '../core/stack-traces/frames.js';
import { BlockStart } from './block-start.js';
import { succeed } from './instruction.js';
import type { Enter, Instruction } from './instruction.js';
import { Machine, PlainMachine } from './machine.js';
import type { Nesting } from './machine.js';
import type { Family } from './program.js';

/** A block that would be nested deeper suspends its callers instead, which frees the call stack. */
const MOST_NESTED_BLOCKS = 8;

/** The nested blocks on the call stack. All machines share the count, because a block may call `run`. */
let nestedBlocks = 0;

/** Starts a nested block, and gives what is left to run of it. */
function nest(block: Pick<BlockStart<Machine>, 'startNested'>): Instruction<Machine> {
  nestedBlocks += 1;
  try {
    return block.startNested();
  } catch (exception) {
    // The call stack may be too full to call `raise`.
    return { kind: 'throw', exception };
  } finally {
    nestedBlocks -= 1;
  }
}

/** The frame of `nest` in a stack trace. We capture it, because a minifier may have changed its name. */
function frameOfNest(): string | undefined {
  let frames: string[] = [];
  const startNested = (): Instruction<Machine> => succeed((frames = captureFrames(startNested, 1)));
  nest({ startNested });
  return frames[0];
}

/** A nested block that has not returned, and whose caller is about to yield it. */
interface Unfinished {
  readonly block: Enter<Machine>;
  readonly rest: Instruction<Machine>;
  /** The block that this one has called, if that is unfinished too. */
  readonly inner: Unfinished | undefined;
}

/** The `Nesting` of one run. */
class NestedBlocks implements Nesting<Machine> {
  private unfinished: Unfinished | undefined = undefined;
  /** An exception is thrown at each of its callers in turn, and its trace needs mending only once. */
  private lastThrown: unknown = undefined;

  answerNow(step: Instruction<Machine> | undefined): unknown {
    // A block of another copy of the package fails `instanceof`, and simply suspends its caller.
    if (nestedBlocks >= MOST_NESTED_BLOCKS || !(step instanceof BlockStart)) return SUSPEND;
    const rest = nest(step);
    if (rest.kind === 'succeed') return rest.value;
    this.unfinished = { block: step, rest, inner: this.unfinished };
    return SUSPEND;
  }

  restOf(block: Enter<Machine>): Instruction<Machine> | undefined {
    const { unfinished } = this;
    if (unfinished?.block !== block) return undefined;
    this.unfinished = unfinished.inner;
    return unfinished.rest;
  }

  beforeThrow(exception: unknown): void {
    if (exception === this.lastThrown) return;
    this.lastThrown = exception;
    removeNestedCallers(exception, frameOfNest, Machine.prototype.run);
  }
}

/**
 * A machine that nests blocks. It is not for a run that pauses, whose callers change at each pause, so
 * that `beforeThrow` would give an error the wrong ones.
 */
export const nestingMachine = (family: Family<Machine>, state: unknown): Machine =>
  new PlainMachine(family, state, new NestedBlocks());
