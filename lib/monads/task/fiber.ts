// The rule of cancellation: an abort lands only where a task waits, and never under a shield.
import { current, now } from '../../core/stack-traces/error-trace.js';
import { enter, PAUSE, raise, STOP, succeed } from '../../machine/instruction.js';
import type { Ending, Instruction } from '../../machine/instruction.js';
import { Machine } from '../../machine/machine.js';
import type { Family } from '../../machine/program.js';
import { triggerFor } from './trigger.js';
import type { Trigger } from './trigger.js';
import { EventLoopTurn } from './event-loop-turn.js';
import type { Deadline } from './event-loop-turn.js';
import { FiberSignal } from './signal.js';

/** What a Task is made of. */
export type Work = Instruction<Fiber>;

/** Says what a promise's rejection becomes. */
export interface Waiter {
  rejected(exception: unknown): Work;
  /** Whether a rejection is an exception, and so worth keeping even if it comes after an abort. */
  readonly throws: boolean;
}

/** Who started a fiber: a run, or a group. */
export interface Owner {
  readonly family: Family<Fiber>;
  /** The fiber that the group is a step of. A run has none. */
  readonly parent?: Fiber;
  readonly abortable: boolean;
  readonly deadline?: Deadline | undefined;
  ended(fiber: Fiber, ending: Ending): void;
  /** Hears of an exception from an operation that had been cancelled. */
  dropped?(exception: unknown): void;
}

/** What a fiber waits for besides a promise: a timer, or a group. */
export interface Cancellable {
  /** The fibers that an abort must reach too. */
  readonly children?: Iterable<Fiber>;
  cancel(): void;
}

const resumeWithStop = (fiber: Fiber): void => fiber.resume(STOP);

/** A task starts on its starter's call stack, unless this many are running on that already. */
const MOST_ON_STACK = 64;
let fibersOnStack = 0;

/** Whether new tasks should start on a fresh call stack. */
export const isStackDeep = (): boolean => fibersOnStack >= MOST_ON_STACK;

/** The aborts under way. Groups and the listeners of signals may nest very deep, so they take turns. */
const abortQueue: [Fiber, reason: unknown][] = [];

/** One run of a task: a machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  readonly id = now();
  aborted = false;
  reason: unknown = undefined;
  /** The steps of async generators since an abort or the last uninterruptible task. See `block.ts`. */
  lateSteps = 0;
  /** Set for a wait that an abort may cancel. */
  cancellable: Cancellable | undefined = undefined;
  private source: FiberSignal | undefined = undefined;
  private waiter: Waiter | undefined = undefined;
  private turn: EventLoopTurn | undefined = undefined;
  /** What the promises of the waits call. An abort lands once at most, and disowns the first pair. */
  private onValue = this.resumeUnlessCancelled.bind(this);
  private onException = this.rejectUnlessCancelled.bind(this);
  private afterCancel: 'report' | 'ignore' | undefined = undefined;
  /** Ends the wait that is under way, if an abort may. */
  private stopTrigger: Trigger<Fiber> | undefined = undefined;

  constructor(
    readonly owner: Owner,
    /** The fiber's place among its owner's. */
    readonly index = 0,
  ) {
    super();
  }

  get family(): Family<Fiber> {
    return this.owner.family;
  }

  /** Whether an abort lands at the next wait. */
  get interrupted(): boolean {
    return this.aborted && !this.shielded;
  }

  /** Whether an abort could land here. */
  get interruptible(): boolean {
    return this.owner.abortable && !this.shielded;
  }

  /** Whether a timeout that could stop this fiber is overdue. */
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
    if (source && !this.aborted && owner.parent?.interruptible) {
      (owner.parent.source ??= new FiberSignal()).link(source);
    }
    owner.ended(this, reached);
  }

  /** Pauses until `promise` settles or an abort lands. */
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

  /** The signal for an operation. Under a shield it is one that never fires. */
  signal(): AbortSignal {
    if (this.owner.abortable && this.shielded) return new AbortController().signal;
    return (this.source ??= new FiberSignal()).signal(!!this.owner.parent?.interruptible);
  }

  /** Aborts this fiber and those below it. */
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
    // Run by the machine, since a waiter calls the user's code.
    this.resume(enter(() => waiter?.rejected(exception) ?? raise(exception)));
  }
}
