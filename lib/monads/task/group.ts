import { PAUSE, STOP, succeed } from '../../machine/instruction.js';
import type { Ending, Throw } from '../../machine/instruction.js';
import { Fiber } from './fiber.js';
import type { Work } from './fiber.js';

/** Tasks start on their parent's call stack. At every so many levels they start on a fresh one. */
const NESTING_PER_STACK = 64;

/** Runs tasks at once, each on a fiber of its own, and gives all their values in order. */
export class Group {
  readonly kind = 'enter';

  constructor(
    readonly tasks: readonly Work[],
    readonly concurrency: number,
    /** Whether a success, like any other ending, cancels the other tasks and ends the group. */
    readonly isRace: boolean,
  ) {}

  start(parent: Fiber): Work {
    if (parent.interrupted) return STOP;
    // Through a promise, the parent goes on in its own async context and not in a child's.
    const ended = new Promise<Ending>((resolve) => new GroupRun(this, parent, resolve).begin());
    void ended.then((ending) => parent.resume(ending));
    return PAUSE;
  }
}

/** One run of a group. It ends only when every task that it started has ended. */
class GroupRun {
  private readonly values: unknown[] = [];
  private readonly active = new Set<Fiber>();
  /** The ending for which the other tasks are cancelled. */
  private decision: Ending | undefined;
  /** The first exception. A failure is expected and an exception is a fault, so it is never hidden. */
  private thrown: Throw | undefined;
  /** Set while tasks start, since they may end at once and call `proceed` again. */
  private starting = false;

  constructor(
    private readonly group: Group,
    private readonly parent: Fiber,
    private readonly end: (ending: Ending) => void,
  ) {}

  begin(): void {
    const { parent } = this;
    if (!parent.shielded) parent.children = this.active;
    if ((parent.nesting + 1) % NESTING_PER_STACK !== 0) this.proceed();
    else void Promise.resolve().then(() => this.proceed());
  }

  private proceed(): void {
    if (this.starting) return;
    this.starting = true;
    for (let work = this.nextToStart(); work; work = this.nextToStart()) this.start(work);
    this.starting = false;
    if (this.active.size === 0) this.finish();
  }

  private nextToStart(): Work | undefined {
    const { tasks, concurrency } = this.group;
    const hasRoom = !this.decision && !this.parent.interrupted && this.active.size < concurrency;
    return hasRoom ? tasks[this.values.length] : undefined;
  }

  private start(work: Work): void {
    const { parent } = this;
    const index = this.values.push(undefined) - 1;
    const onEnd = (ending: Ending, child: Fiber): void => {
      this.active.delete(child);
      parent.inheritSignal(child);
      if (ending.kind === 'succeed' && !this.group.isRace) this.values[index] = ending.value;
      else this.decide(ending);
      this.proceed();
    };
    const child = new Fiber(parent.family, true, onEnd, parent.nesting + 1);
    this.active.add(child);
    child.resume(work);
  }

  private decide(ending: Ending): void {
    if (ending.kind === 'throw') this.thrown ??= ending;
    if (ending.kind === 'stop') this.thrown ??= ending.thrown;
    if (this.decision) return;
    this.decision = ending;
    for (const child of this.active) child.abort(undefined);
  }

  private finish(): void {
    const { parent, thrown } = this;
    parent.children = undefined;
    if (parent.interrupted) this.end({ kind: 'stop', thrown });
    else this.end(thrown ?? this.decision ?? succeed(this.values));
  }
}
