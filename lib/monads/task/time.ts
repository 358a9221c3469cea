// Sleeping, giving up, and trying again.
import { checkFunction } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import { onFailure, onSuccess } from '../../machine/control.js';
import { enter, fail, STOP, succeed, watch } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { startGroup } from './concurrency.js';
import { family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';
import { Group } from './group.js';
import { Deadline, EventLoopTurn, ROUNDS_PER_EVENT_LOOP_TURN } from './event-loop-turn.js';
import { durationOf, Timer } from './timer.js';
import { Sleep } from './waits.js';

/** When and how often `Task.retry` tries again. `tries` counts those that have failed, from 1. */
export interface RetryOptions<E> {
  /** How many further tries to make at most. */
  readonly times: number;
  /** Milliseconds to wait before each of them. */
  readonly delay?: number | ((tries: number, error: E) => number) | undefined;
  /** Whether an error is worth another try. All are by default. */
  readonly when?: ((error: E, tries: number) => boolean) | undefined;
}

/** `Task.sleep`. */
export const sleep = (ms: number): unknown =>
  task(new Sleep(durationOf(ms, 'Task.sleep', 'Task.sleep(1000)')));

/** The ending of a `TimeoutGroup` whose time ran out. `timeout` recognises it by its identity. */
const TIMED_OUT = succeed({});

/** Runs one task, and cancels it when its time is up. */
class TimeoutGroup extends Group {
  private timer: Timer | undefined = undefined;

  constructor(
    parent: Fiber,
    private readonly work: Work,
    private readonly ms: number,
  ) {
    super(parent);
  }

  protected poll(isFirst: boolean): Ending | undefined {
    if (isFirst && !this.isCancelled) {
      this.deadline = Deadline.in(this.ms, this.deadline);
      this.spawn(this.work);
      if (!this.isCancelled) this.timer = new Timer(this.ms, () => this.cancelFor(TIMED_OUT));
    }
    if (this.isCancelled) this.timer?.cancel();
    return this.children.size === 0 ? this.outcome(TIMED_OUT) : undefined;
  }

  protected onEnd(_: Fiber, ending: Ending): void {
    this.cancelFor(ending);
  }
}

/** `Task.timeout`. */
export function timeout(m: unknown, ms: number, onTimeout: () => unknown): unknown {
  const [where, usage] = ['Task.timeout', 'Task.timeout(task, 1000, () => error)'];
  const work = family.require(m, where);
  const limit = durationOf(ms, where, usage);
  checkFunction(onTimeout, where, usage);
  const limited = startGroup((parent) => new TimeoutGroup(parent, work, limit));
  return task(watch(limited, (ending) => (ending === TIMED_OUT ? fail(onTimeout()) : ending)));
}

/**
 * The gap between two tries that have no delay. An abort stops the task here, although it takes no
 * time.
 */
const gapAfter = (tries: number): Work =>
  enter((fiber: Fiber) => {
    if (fiber.interrupted) return STOP;
    const isDue = tries % ROUNDS_PER_EVENT_LOOP_TURN === 0;
    if (!isDue && !fiber.needsRest()) return succeed(undefined);
    // The 1 ms lets endless tries advance a fake clock, or a timeout around them would never be due.
    const turn = new EventLoopTurn(isDue ? 1 : 0);
    return fiber.wait(turn.over, undefined, turn);
  });

/** `Task.retry`. */
export function retry(m: unknown, options: RetryOptions<unknown>): unknown {
  const where = 'Task.retry';
  const usage = 'Task.retry(task, { times: 3, delay: 100, when: (error) => boolean })';
  const work = family.require(m, where);
  const { times, delay, when = () => true }: Partial<RetryOptions<unknown>> = options ?? {};
  if (times === undefined || times < 0 || !(Number.isInteger(times) || times === Infinity)) {
    throw mistake(
      `${where} needs a whole number of times from 0 up, but got ${phrase(times ?? options)}. Write Task.retry(task, { times: 3 }).`,
    );
  }
  checkFunction(when, `${where}'s when`, usage);

  const pauseOf = (ms: unknown, options?: { cause: unknown }): Work =>
    new Sleep(durationOf(ms, `${where}'s delay`, usage, options));
  const fixedPause =
    delay === undefined || typeof delay === 'function' ? undefined : pauseOf(delay);
  const pauseAfter = (tries: number, error: unknown): Work => {
    if (typeof delay === 'function') return pauseOf(delay(tries, error), { cause: error });
    return fixedPause ?? gapAfter(tries);
  };
  const tryNumber = (tries: number): Work =>
    onFailure(work, (error, failure) => {
      if (tries > times || !when(error, tries)) return failure;
      return onSuccess(pauseAfter(tries, error), () => tryNumber(tries + 1));
    });
  return task(tryNumber(1));
}
