// The rule of cancellation: an abort lands only where a task waits, and never under a shield.
import { SUSPEND } from '../../core/step.js';
import { PAUSE, STOP } from '../../machine/instruction.js';
import type { Ending, Instruction } from '../../machine/instruction.js';
import { Machine } from '../../machine/machine.js';
import type { Family } from '../../machine/program.js';
import { SharedSignal } from './signal.js';

/** What a Task is made of. */
export type Work = Instruction<Fiber>;

/** Says what runs once a promise has settled. */
type Reaction<T> = (outcome: T) => Work;

/** One run of a task: a machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  aborted = false;
  reason: unknown = undefined;
  /** How many uninterruptible tasks have started, so that a block can tell if a step had one. */
  shieldsRaised = 0;
  /** The fibers that this one waits for, if an abort is to reach them. */
  children: ReadonlySet<Fiber> | undefined = undefined;
  private shared: SharedSignal | undefined = undefined;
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

  override answerNow(step: unknown): unknown {
    // After an abort the driver has to see each step.
    return this.aborted ? SUSPEND : super.answerNow(step);
  }

  /** Pauses until `promise` settles, whatever happens meanwhile. */
  waitOut<T>(promise: Promise<T>, onValue: Reaction<T>, onRejection: Reaction<unknown>): Work {
    this.react(promise, onValue, onRejection, () => true);
    return PAUSE;
  }

  /** Pauses until `promise` settles or an abort lands, which calls `cancel`. */
  wait<T>(
    promise: Promise<T>,
    onValue: Reaction<T>,
    onRejection: Reaction<unknown>,
    cancel?: () => void,
  ): Work {
    if (!this.abortable || this.shielded) return this.waitOut(promise, onValue, onRejection);
    let waiting = true;
    this.react(promise, onValue, onRejection, () => waiting);
    // A reaction runs in the async context that registered it: the task's, and not the aborter's.
    void new Promise<void>((stop) => {
      this.interrupt = () => {
        waiting = false;
        cancel?.();
        stop();
      };
    }).then(() => this.resume(STOP));
    // Making the promise may itself have aborted the run.
    if (this.aborted) this.interrupt?.();
    return PAUSE;
  }

  private react<T>(
    promise: Promise<T>,
    onValue: Reaction<T>,
    onRejection: Reaction<unknown>,
    isWaiting: () => boolean,
  ): void {
    promise.then(
      (value) => isWaiting() && this.resume(onValue(value)),
      (exception) => isWaiting() && this.resume(onRejection(exception)),
    );
  }

  /** The signal for an operation. Under a shield it is one that never fires. */
  signal(): AbortSignal {
    if (this.abortable && this.shielded) return new AbortController().signal;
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
