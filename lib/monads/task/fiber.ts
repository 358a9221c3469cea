// The rule of cancellation: an abort lands only where a task waits, and never under a shield.
import { enter, PAUSE, raise, STOP, succeed } from '../../machine/instruction.js';
import type { Ending, Instruction } from '../../machine/instruction.js';
import { Machine } from '../../machine/machine.js';
import type { Family } from '../../machine/program.js';
import { ignoresSignal, SharedSignal, spareSignal } from './signal.js';
import type { Operation } from './signal.js';

/** What a Task is made of. */
export type Work = Instruction<Fiber>;

/** Says what a promise's rejection becomes. */
export interface Waiter {
  rejected(exception: unknown): Work;
}

/** What a promise calls. One pair serves all of a fiber's waits, until an abort disowns it. */
interface Reactions {
  fulfilled(value: unknown): void;
  rejected(exception: unknown): void;
}

/** One run of a task: a machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  aborted = false;
  reason: unknown = undefined;
  /** How many uninterruptible tasks have started, so that a block can tell if a step had one. */
  shieldsRaised = 0;
  /** The fibers that this one waits for, if an abort is to reach them. */
  children: ReadonlySet<Fiber> | undefined = undefined;
  private shared: SharedSignal | undefined = undefined;
  private reactions: Reactions | undefined = undefined;
  private waiter: Waiter | undefined = undefined;
  /** Ends the wait that is under way, if an abort may. */
  private interrupt: (() => void) | undefined = undefined;

  constructor(
    readonly family: Family<Fiber>,
    private readonly abortable: boolean,
    private readonly onEnd: (ending: Ending, fiber: Fiber) => void,
    /** How many groups this fiber runs inside. */
    readonly nesting = 0,
  ) {
    super();
  }

  /** Whether an abort lands at the next wait. */
  get interrupted(): boolean {
    return this.aborted && !this.shielded;
  }

  /** Goes on with `work`, up to the next pause or the end. */
  resume(work: Work): void {
    this.interrupt = undefined;
    const reached = this.run(work);
    if (reached.kind !== 'pause') this.onEnd(reached, this);
  }

  /** Pauses until `promise` settles or an abort lands, which calls `cancel`. */
  wait(promise: Promise<unknown>, waiter?: Waiter, cancel?: () => void): Work {
    const { fulfilled, rejected } = (this.reactions ??= this.makeReactions());
    this.waiter = waiter;
    promise.then(fulfilled, rejected);
    if (this.abortable && !this.shielded) this.allowInterrupt(cancel);
    // Making the promise may itself have aborted the run.
    if (this.aborted) this.interrupt?.();
    return PAUSE;
  }

  private allowInterrupt(cancel?: () => void): void {
    const interrupted = new Promise<void>((resolve) => {
      this.interrupt = () => {
        this.reactions = undefined;
        cancel?.();
        resolve();
      };
    });
    // A reaction runs in the async context that registered it: the task's, and not the aborter's.
    void interrupted.then(() => this.resume(STOP));
  }

  private makeReactions(): Reactions {
    const reactions: Reactions = {
      fulfilled: (value) => {
        if (this.reactions === reactions) this.resume(succeed(value));
      },
      rejected: (exception) => {
        if (this.reactions !== reactions) return;
        // Run by the machine, since a waiter calls the user's code.
        this.resume(enter(() => this.waiter?.rejected(exception) ?? raise(exception)));
      },
    };
    return reactions;
  }

  /** The signal for an operation. Under a shield it is one that never fires. */
  signalFor(operation: Operation): AbortSignal {
    const mayFire = this.abortable && !this.shielded;
    if (operation.length === 0 && (!mayFire || ignoresSignal(operation))) return spareSignal();
    if (this.abortable && !mayFire) return new AbortController().signal;
    return (this.shared ??= new SharedSignal()).get();
  }

  /** Lets a later abort reach what a finished child's operations left running. */
  inheritSignal({ shared, aborted }: Fiber): void {
    if (!shared || aborted || !this.abortable || this.shielded) return;
    (this.shared ??= new SharedSignal()).inherit(shared);
  }

  /** Aborts this fiber and those below it. It is a loop, since groups may nest very deep. */
  abort(reason: unknown): void {
    const fibers: Fiber[] = [this];
    for (const fiber of fibers) {
      if (fiber.aborted) continue;
      fiber.aborted = true;
      fiber.reason = reason;
      fiber.shared?.abort(reason);
      fiber.interrupt?.();
      for (const child of fiber.children ?? []) fibers.push(child);
    }
  }
}
