// A group is a step that runs tasks on fibers of their own: `all`, `race`, `each`, `timeout` or `within`.
// It ends only when all of those fibers have ended, even if it knows its outcome sooner:
//
//   Task.race([Task.bracket(lock, () => Task.sleep(60_000), unlock), Task.sleep(1)]);
//
// The short sleep wins, but the race ends only after `unlock` has.
//
// A subclass does its work in `poll`, and calls `wake` to be polled again. Each later `poll` comes through
// a `Trigger` that was made before the previous one started any task. So it has the async context of
// `parent`, whatever the tasks have done to theirs.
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

/** One run of a group. `parent` is the fiber that waits for it. */
export abstract class Group implements Owner, Cancellable {
  readonly family = family;
  readonly abortable = true;
  readonly children = new Set<Fiber>();
  deadline: Deadline | undefined;
  /** The ending that made the group cancel its tasks, such as the first failure. */
  protected cancelledFor: Ending | undefined = undefined;
  /** The first exception. It wins over `cancelledFor`, since a failure must not hide a bug. */
  private thrown: Throw | undefined = undefined;
  /** These become the `suppressed` of `thrown`, and are lost if there is no `thrown`. */
  private otherExceptions: unknown[] | undefined = undefined;
  private pollTrigger: Trigger<Group> | undefined = undefined;
  private stage: 'new' | 'running' | 'over' = 'new';

  constructor(readonly parent: Fiber) {
    this.deadline = parent.shielded ? undefined : parent.owner.deadline;
  }

  /** Starts what can be started, and gives the group's ending, or `undefined` if it has not ended. */
  protected abstract poll(isFirst: boolean): Ending | undefined;

  /** Called when one of the tasks has ended. */
  protected abstract onEnd(child: Fiber, ending: Ending): void;

  /** Starts the group, and pauses its fiber. */
  begin(): Work {
    if (!this.parent.shielded) this.parent.cancellable = this;
    this.pollTrigger = triggerFor(Group.onWoken);
    // Even a group that is over at once resumes `parent` from a later `poll`, so that it is always a
    // wait.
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

  /** Called when `parent` is aborted. `Fiber.abort` aborts the children itself. */
  cancel(): void {
    this.wake();
  }

  /** Whether no further task may start. */
  protected get isCancelled(): boolean {
    return this.cancelledFor !== undefined || this.parent.interrupted;
  }

  /** Whether to wait for an `EventLoopTurn` before the next `poll`. */
  protected needsEventLoopTurn(): boolean {
    return !!this.deadline?.isOverdue();
  }

  /** Schedules a `poll`. Several calls before it runs count as one. */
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
      // A machine catches every exception, unless the stack overflows in its own code. The task then
      // gets that error, and cleans up, on a fresh stack.
      void Promise.resolve().then(() => child.resume(raise(overflow)));
    }
  }

  /** Cancels the tasks because of `ending`, unless an earlier one has. Its exception is kept either way. */
  protected cancelFor(ending: Ending): void {
    const thrown = thrownIn(ending);
    if (thrown && this.thrown) (this.otherExceptions ??= []).push(thrown.exception);
    this.thrown ??= thrown;
    this.wake();
    if (this.cancelledFor) return;
    this.cancelledFor = ending;
    for (const child of this.children) child.abort(undefined);
  }

  /** How the group ends: by a stop, an exception, `cancelledFor` or else `ending`, in that order. */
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
    // The `poll` that ended the group may itself have called `wake`.
    if (group.stage === 'over') return;
    if (group.isCancelled || !group.needsEventLoopTurn()) return group.pollAndResume();
    void new EventLoopTurn().over.then(() => group.pollAndResume());
  }
}
