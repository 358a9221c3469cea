// An exception's flight is its way out from one throw. Its stack is kept as three parts: where it was
// made, the steps that it has left, and the callers that it will reach.
//
// An error object may fly many times. It is still on the same flight if the last block that it left
// started after the one that it now reaches, since that block was then a part of this one.
import { running } from '../step.js';
import { capture, generatorsIn, isGateway, isOwn, isResumption, joined, split } from './frames.js';

/** What an error's stack was before any flight. */
interface Origin {
  readonly heading: string;
  /** The frames down to the block or the task in which it was made. */
  readonly made: readonly string[];
  readonly callers: readonly string[];
}

/** How far an exception has got. */
export interface Flight {
  readonly origin: Origin;
  readonly steps: string;
  readonly stepCount: number;
  readonly callers: readonly string[];
  /** The async functions that wait for the last block or run, up to the next block. */
  readonly between: readonly string[];
  /** When the last block that it left had started. */
  readonly since: number;
  /** The stack as this flight has written it. */
  stack?: string;
}

const flights = /* @__PURE__ */ new WeakMap<object, Flight>();

let clock = 0;

/** A time for a block or a run that starts now. */
export const now = (): number => ++clock;

/** Whether a thrown value has a stack that may be changed. An `Error` may be of another realm. */
export const isTraceable = (exception: unknown): exception is Error =>
  (exception instanceof Error || Object.prototype.toString.call(exception) === '[object Error]') &&
  Error.stackTraceLimit > 0 &&
  !Object.isFrozen(exception);

const isUsers = (frame: string): boolean => !isOwn(frame) && !isResumption(frame);

function originOf(error: Error): Origin | undefined {
  if (typeof error.stack !== 'string') return undefined;
  const { heading, frames } = split(error.stack, String(error.message));
  // Frames of another format, such as Firefox's, would be left in the heading.
  if (frames.length === 0 && /@.*:\d+:\d+\n?$/.test(heading)) return undefined;
  const end = frames.findIndex(isGateway);
  const callers = end < 0 ? [] : frames.splice(end);
  return { heading, made: frames.filter(isUsers), callers: callers.filter(isUsers) };
}

/** The flight that `error` is on as it reaches a block or a run that started at `since`. */
function flightOf(error: Error, since: number, known?: Flight): Flight | undefined {
  const last = flights.get(error);
  const isAsWritten = last !== undefined && last.stack === error.stack;
  if (isAsWritten && (known || last.since >= since)) return known ?? last;
  const origin = isAsWritten ? last.origin : originOf(error);
  return origin && { origin, steps: '', stepCount: 0, callers: origin.callers, between: [], since };
}

/** How many more steps fit. Where the error was made keeps at least half of the limit. */
const roomIn = ({ origin, stepCount }: Flight): number => {
  const limit = Error.stackTraceLimit;
  return limit - Math.min(origin.made.length, Math.ceil(limit / 2)) - stepCount;
};

function write(error: Error, flight: Flight): Flight {
  const { origin, steps, stepCount, callers } = flight;
  const shownCallers = callers.slice(0, Math.max(0, roomIn(flight)));
  const made = origin.made.slice(0, Error.stackTraceLimit - stepCount - shownCallers.length);
  Reflect.set(error, 'stack', origin.heading + joined(made) + steps + joined(shownCallers));
  flight.stack = error.stack;
  flights.set(error, flight);
  return flight;
}

/** Tracing must never replace the exception, as it would with a getter that throws or a full stack. */
function safely<T>(trace: () => T): T | undefined {
  try {
    return trace();
  } catch {
    return undefined;
  }
}

/**
 * Calls `deliver`, which throws `exception` at the step where a block waits, and adds that step to its
 * stack before the block can catch it. A caller that can follow the flight itself gives the
 * `known` one, and keeps the next.
 */
export function throwAtStep<T>(
  exception: unknown,
  since: number,
  deliver: () => T,
  known?: Flight,
  keep?: (flight: Flight) => void,
): T {
  if (!isTraceable(exception)) return deliver();
  const outer = running.onThrow;
  running.onThrow = (above) => {
    running.onThrow = undefined;
    safely(() => {
      // `since + 1` keeps a block from taking up the flight of its own earlier step.
      const flight = flightOf(exception, since + 1, known);
      if (!flight) return;
      const room = Math.max(0, roomIn(flight));
      const added =
        room > 0 ? [...flight.between, ...generatorsIn(capture(above))].slice(0, room) : [];
      const [steps, stepCount] = [flight.steps + joined(added), flight.stepCount + added.length];
      const next = write(exception, { ...flight, steps, stepCount, between: [], since });
      keep?.(next);
    });
  };
  try {
    return deliver();
  } finally {
    running.onThrow = outer;
  }
}

/** Ends the stack with the async functions that wait for the running one, a block or a run from `since`. */
export function addCallers(exception: unknown, since: number, known?: Flight): void {
  if (!isTraceable(exception)) return;
  safely(() => {
    const flight = flightOf(exception, since, known);
    if (!flight) return;
    const waiting =
      roomIn(flight) > 0 ? capture(addCallers).filter((frame) => /^\s+at async /.test(frame)) : [];
    const callers = waiting.filter(isUsers);
    const nextBlock = waiting.findIndex(isOwn);
    const between = waiting.slice(0, nextBlock < 0 ? Infinity : nextBlock);
    write(exception, {
      ...flight,
      callers: callers.length > 0 ? callers : flight.callers,
      between,
      since,
    });
  });
}
