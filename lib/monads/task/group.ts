// A group is a step that runs tasks on fibers of their own. It ends only when all of those have ended.
//
// After its start, a group acts in turns. Each comes through a gate that was left before any task ran,
// so it has the async context of the group's own fiber, whatever the tasks have done to theirs.
import { traceOutOfRun } from '../../core/stack-traces/error-trace.js';
import { thrownIn } from '../../machine/control.js';
import { PAUSE, raise } from '../../machine/instruction.js';
import type { Ending, Throw } from '../../machine/instruction.js';
import { suppress } from '../../machine/suppressed.js';
import { family } from './family.js';
import { Fiber, isStackDeep } from './fiber.js';
import type { Cancellable, Owner, Work } from './fiber.js';
import { triggerFor } from './trigger.js';
import type { Trigger } from './trigger.js';
import { EventLoopTurn } from './event-loop-turn.js';
import type { Deadline } from './event-loop-turn.js';

/** One run of such a step. */
export abstract class Group implements Owner, Cancellable {
  readonly family = family;
  readonly abortable = true;
  readonly children = new Set<Fiber>();
  deadline: Deadline | undefined;
  /** The ending for which the tasks are cancelled. */
  protected cancelledFor: Ending | undefined = undefined;
  /** The first exception. A failure is expected and an exception is a fault, so it is never hidden. */
  private thrown: Throw | undefined = undefined;
  private otherExceptions: unknown[] | undefined = undefined;
  private pollTrigger: Trigger<Group> | undefined = undefined;
  private stage: 'new' | 'running' | 'over' = 'new';

  constructor(readonly parent: Fiber) {
    this.deadline = parent.shielded ? undefined : parent.owner.deadline;
  }

  /** Does what is due, and gives the group's ending unless more is to come. The first turn has `isFirst`. */
  protected abstract poll(isFirst: boolean): Ending | undefined;

  /** Hears how a task has ended. */
  protected abstract onEnd(child: Fiber, ending: Ending): void;

  /** Starts the group, and pauses its fiber. */
  begin(): Work {
    if (!this.parent.shielded) this.parent.cancellable = this;
    this.pollTrigger = triggerFor(Group.onWoken);
    // Even a group that is over at once ends in a later turn, so that it is always a wait.
    if (isStackDeep() || this.pollOnce()) this.wake();
    return PAUSE;
  }

  ended(child: Fiber, ending: Ending): void {
    this.children.delete(child);
    const thrown = thrownIn(ending);
    if (thrown) traceOutOfRun(thrown.exception, { id: child.id, parent: this.parent.id }, false);
    this.onEnd(child, ending);
  }

  dropped(exception: unknown): void {
    const isAbort = exception instanceof Error && exception.name === 'AbortError';
    if (!isAbort) (this.otherExceptions ??= []).push(exception);
  }

  cancel(): void {
    this.wake();
  }

  /** Whether no further task may start. */
  protected get isCancelled(): boolean {
    return this.cancelledFor !== undefined || this.parent.interrupted;
  }

  /** Whether to let timers in before the next turn. */
  protected needsEventLoopTurn(): boolean {
    return !!this.deadline?.isOverdue();
  }

  /** Asks for a turn. */
  protected wake(): void {
    this.pollTrigger?.(this);
    this.pollTrigger = undefined;
  }

  /** Starts a task. */
  protected spawn(work: Work, index?: number): void {
    const child = new Fiber(this, index);
    this.children.add(child);
    try {
      child.resume(work);
    } catch (overflow) {
      // Only the end of the call stack gets past a machine. The task unwinds on a fresh one.
      void Promise.resolve().then(() => child.resume(raise(overflow)));
    }
  }

  /** Cancels the tasks, unless an earlier ending has done so. An exception is kept either way. */
  protected cancelFor(ending: Ending): void {
    const thrown = thrownIn(ending);
    if (thrown && this.thrown) (this.otherExceptions ??= []).push(thrown.exception);
    this.thrown ??= thrown;
    this.wake();
    if (this.cancelledFor) return;
    this.cancelledFor = ending;
    for (const child of this.children) child.abort(undefined);
  }

  /** How the group ends if it was cancelled, and otherwise `ending`. */
  protected outcome(ending: Ending): Ending {
    const thrown = this.thrown && suppress(this.thrown, this.otherExceptions ?? []);
    return this.parent.interrupted
      ? { kind: 'stop', thrown }
      : (thrown ?? this.cancelledFor ?? ending);
  }

  private pollOnce(): Ending | undefined {
    const isFirst = this.stage === 'new';
    this.stage = 'running';
    return this.poll(isFirst);
  }

  private pollAndResume(): void {
    this.pollTrigger = triggerFor(Group.onWoken);
    const ending = this.pollOnce();
    if (!ending) return;
    this.stage = 'over';
    this.parent.resume(ending);
  }

  private static onWoken(this: void, group: Group): void {
    // A turn may have been asked for during the last one.
    if (group.stage === 'over') return;
    if (group.isCancelled || !group.needsEventLoopTurn()) return group.pollAndResume();
    void new EventLoopTurn().over.then(() => group.pollAndResume());
  }
}
