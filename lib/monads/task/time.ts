// Sleeping, giving up, and trying again.
import { checkFunction } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import { onFailure, onSuccess } from '../../machine/control.js';
import { fail, succeed } from '../../machine/instruction.js';
import { family, task } from './family.js';
import type { Work } from './fiber.js';
import { Group } from './group.js';
import { CHECKPOINT, Sleep } from './waits.js';

/** When and how often `Task.retry` tries again. `tries` counts those that have failed, from 1. */
export interface RetryOptions<E> {
  /** How many further tries to make at most. */
  readonly times: number;
  /** Milliseconds to wait before each of them. */
  readonly delay?: number | ((tries: number, error: E) => number) | undefined;
  /** Whether an error is worth another try. All are by default. */
  readonly when?: ((error: E, tries: number) => boolean) | undefined;
}

/** Timers fire at once when given more than this. */
const LONGEST_TIMER = 2 ** 31 - 1;

function sleepFor(ms: unknown, where: string, usage: string): Sleep {
  if (typeof ms === 'number' && ms >= 0 && ms <= LONGEST_TIMER) return new Sleep(ms);
  throw mistake(
    `${where} needs 0 to ${LONGEST_TIMER} milliseconds, but got ${phrase(ms)}. Write ${usage}.`,
  );
}

/** `Task.sleep`. */
export const sleep = (ms: number): unknown => task(sleepFor(ms, 'Task.sleep', 'Task.sleep(1000)'));

const LATE = {};

/** `Task.timeout`: a race against a timer. */
export function timeout(m: unknown, ms: number, onTimeout: () => unknown): unknown {
  const [where, usage] = ['Task.timeout', 'Task.timeout(task, 1000, () => error)'];
  const work = family.require(m, where);
  const timer = onSuccess(sleepFor(ms, where, usage), () => succeed(LATE));
  checkFunction(onTimeout, where, usage);
  const raced = new Group([work, timer], Infinity, true);
  return task(onSuccess(raced, (value) => (value === LATE ? fail(onTimeout()) : succeed(value))));
}

const TRIES_PER_TURN = 1000;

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

  const pauseOf = (ms: unknown): Work => sleepFor(ms, `${where}'s delay`, usage);
  const fixedPause =
    delay === undefined || typeof delay === 'function' ? undefined : pauseOf(delay);
  const pauseAfter = (tries: number, error: unknown): Work => {
    if (typeof delay === 'function') return pauseOf(delay(tries, error));
    // Tries that never leave the microtask queue would keep a timeout or an abort from ever coming.
    return fixedPause ?? (tries % TRIES_PER_TURN === 0 ? new Sleep(1) : CHECKPOINT);
  };
  const tryNumber = (tries: number): Work =>
    onFailure(work, (error) => {
      if (tries > times || !when(error, tries)) return fail(error);
      return onSuccess(pauseAfter(tries, error), () => tryNumber(tries + 1));
    });
  return task(tryNumber(1));
}
