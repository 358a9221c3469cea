// A fiber runs one task. `task.run` starts the first fiber, and a `Group` starts one for each of its tasks.
//
// The rule of cancellation: `abort` only marks the fiber and cancels its current wait. A task stops only
// at a wait (a promise, a timer or a group), and never while it is `shielded`, as cleanup is.
//
//   const job = do_(Task, function* () {
//     try { yield* Task.sleep(60_000); } finally { yield* Task.promise(unlock); }
//   });
//
// An abort ends the sleep with `STOP`. The run then waits for `unlock`, and rejects with the abort's reason.
//
// A task from another copy of the package runs its own code on this class, and its groups start their own
// fibers below ours. So the public members of `Fiber` and of the interfaces here are frozen, and so are
// the private `source` and `cancelWait`, which one fiber uses on another.
import { current, nextStartTime } from '../../core/stack-traces/runs.js';
import { enter, PAUSE, raise, STOP, succeed } from '../../machine/instruction.js';
import type { Ending, Instruction } from '../../machine/instruction.js';
import { Machine } from '../../machine/machine.js';
import type { Family } from '../../machine/program.js';
import { triggerFor } from './trigger.js';
import type { Trigger } from './trigger.js';
import { EventLoopTurn } from './event-loop-turn.js';
import type { Deadline } from './event-loop-turn.js';
import { FiberSignal } from './signal.js';

/** The instruction that a Task holds, which a `Fiber` runs. */
export type Work = Instruction<Fiber>;

/** The operation whose promise a fiber waits for. `rejected` says what to run if that promise rejects. */
export interface Waiter {
  rejected(exception: unknown): Work;
  /**
   * Whether a rejection is an exception rather than a failure. If so, one that comes after an abort
   * goes to `Owner.dropped`.
   */
  readonly throws: boolean;
}

/** What started a fiber and is told of its end: a `RunOwner` or a `Group`. */
export interface Owner {
  readonly family: Family<Fiber>;
  /** The fiber that waits for the group. A `RunOwner` has none. */
  readonly parent?: Fiber;
  /** False for a run without a signal, whose waits need not prepare for an abort. */
  readonly abortable: boolean;
  /** The earliest deadline of the timeouts that could cancel the fiber. */
  readonly deadline?: Deadline | undefined;
  ended(fiber: Fiber, ending: Ending): void;
  /** Receives an exception from an operation that the fiber had stopped waiting for. */
  dropped?(exception: unknown): void;
}

/** What must be told when a wait is cancelled: a `Timer`, an `EventLoopTurn` or a `Group`. */
export interface Cancellable {
  /** The fibers that an abort must reach too. */
  readonly children?: Iterable<Fiber>;
  cancel(): void;
}

const resumeWithStop = (fiber: Fiber): void => fiber.resume(STOP);

/** A task starts synchronously, unless this many fibers are on the call stack already. */
const MOST_ON_STACK = 64;
let fibersOnStack = 0;

/** Whether new tasks should start on a fresh call stack. */
export const isStackDeep = (): boolean => fibersOnStack >= MOST_ON_STACK;

/**
 * The fibers that the outermost call of `abort` has to abort. A nested call, as from a signal's
 * listener, only adds to this queue, so that thousands of nested groups or runs do not overflow the
 * call stack.
 */
const abortQueue: [Fiber, reason: unknown][] = [];

/** A machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  /** Identifies the fiber to the code that extends stack traces. */
  readonly id = nextStartTime();
  aborted = false;
  reason: unknown = undefined;
  /**
   * How many steps `async function*` blocks have taken since the abort, or since an uninterruptible
   * task last started. `block.ts` stops a block that takes too many.
   */
  lateSteps = 0;
  /** What the fiber is waiting for, if an abort may cancel that. */
  cancellable: Cancellable | undefined = undefined;
  /** Made when an operation first needs a signal, or a finished child links its own. */
  private source: FiberSignal | undefined = undefined;
  private waiter: Waiter | undefined = undefined;
  /** The turn of the event loop that the current wait includes, if `needsRest` asked for one. */
  private turn: EventLoopTurn | undefined = undefined;
  /**
   * The callbacks for the promise of every wait. After an abort, the cancelled promise may still
   * settle. Its callbacks then ignore it, and `cancelWait` makes new ones for the waits of cleanup. One
   * replacement is enough, because no later wait can be cancelled.
   */
  private onValue = this.resumeUnlessCancelled.bind(this);
  private onException = this.rejectUnlessCancelled.bind(this);
  /** Set once a wait has been cancelled. It says what to do if that wait's promise rejects. */
  private afterCancel: 'report' | 'ignore' | undefined = undefined;
  /** Resumes the fiber with `STOP`, in its own async context. Set while a `wait` can be cancelled. */
  private stopTrigger: Trigger<Fiber> | undefined = undefined;

  constructor(
    readonly owner: Owner,
    /** Tells the owner which of its tasks this fiber runs. */
    readonly index = 0,
  ) {
    super();
  }

  get family(): Family<Fiber> {
    return this.owner.family;
  }

  /** Whether the fiber has been aborted and is not shielded, so that it must stop at its next wait. */
  get interrupted(): boolean {
    return this.aborted && !this.shielded;
  }

  /** Whether an abort, if one came, could stop the fiber here. */
  get interruptible(): boolean {
    return this.owner.abortable && !this.shielded;
  }

  /**
   * Whether to wait for an `EventLoopTurn` (a "rest", in this frozen name), because a timeout that
   * could stop this fiber is overdue and its timer needs a chance to fire.
   */
  needsRest(): boolean {
    return (
      !!this.owner.deadline && !this.aborted && !this.shielded && this.owner.deadline.isOverdue()
    );
  }

  /** Goes on with `work`, up to the next pause or the end. */
  resume(work: Work): void {
    this.stopTrigger = undefined;
    this.cancellable = undefined;
    let reached;
    const outer = current.run;
    current.run = this.id;
    fibersOnStack += 1;
    try {
      reached = this.run(work);
    } finally {
      fibersOnStack -= 1;
      current.run = outer;
    }
    if (reached.kind === 'pause') return;
    const { owner, source } = this;
    // An abort of the parent must still reach what this fiber's operations have left running.
    if (source && !this.aborted && owner.parent?.interruptible) {
      (owner.parent.source ??= new FiberSignal()).link(source);
    }
    owner.ended(this, reached);
  }

  /** Pauses until `promise` settles or an abort cancels the wait. */
  wait(promise: Promise<unknown>, waiter?: Waiter, cancellable?: Cancellable): Work {
    this.waiter = waiter;
    const turn = (this.turn = this.needsRest() ? new EventLoopTurn() : undefined);
    (turn ? promise.finally(() => turn.over) : promise).then(this.onValue, this.onException);
    if (!this.interruptible) return PAUSE;
    this.stopTrigger = triggerFor(resumeWithStop);
    this.cancellable = cancellable;
    // Making the promise may itself have aborted the run.
    if (this.aborted) this.cancelWait();
    return PAUSE;
  }

  /** The signal for an operation. While the fiber is shielded, it is one that never fires. */
  signal(): AbortSignal {
    if (this.owner.abortable && this.shielded) return new AbortController().signal;
    return (this.source ??= new FiberSignal()).signal(!!this.owner.parent?.interruptible);
  }

  /** Aborts this fiber, and the fibers of the group that it waits for, at any depth. */
  abort(reason: unknown): void {
    if (abortQueue.push([this, reason]) > 1) return;
    try {
      for (const [fiber, cause] of abortQueue) {
        if (fiber.aborted) continue;
        fiber.aborted = true;
        fiber.reason = cause;
        fiber.source?.abort(cause);
        for (const child of fiber.cancellable?.children ?? []) abortQueue.push([child, cause]);
        fiber.cancelWait();
      }
    } finally {
      abortQueue.length = 0;
    }
  }

  private cancelWait(): void {
    this.cancellable?.cancel();
    this.turn?.cancel();
    const { stopTrigger, waiter } = this;
    // A shielded wait goes on. A group resumes this fiber itself, once its tasks have cleaned up.
    if (!stopTrigger) return;
    this.onValue = (value) => this.resume(succeed(value));
    this.onException = (exception) => this.resumeRejected(exception);
    this.afterCancel = waiter?.throws ? 'report' : 'ignore';
    stopTrigger(this);
  }

  private resumeUnlessCancelled(value: unknown): void {
    if (!this.afterCancel) this.resume(succeed(value));
  }

  private rejectUnlessCancelled(exception: unknown): void {
    if (!this.afterCancel) this.resumeRejected(exception);
    else if (this.afterCancel === 'report') this.owner.dropped?.(exception);
  }

  private resumeRejected(exception: unknown): void {
    const { waiter } = this;
    // `rejected` calls the user's `mapError`. Inside `enter`, the machine catches what that throws.
    this.resume(enter(() => waiter?.rejected(exception) ?? raise(exception)));
  }
}
