// An exception's flight is its way out through blocks, whose steps are added to its stack trace.
// The frames that it came with are never removed or reordered, and what is added must be true.
//
// So a flight belongs to one run at a time, which hands it only to the run that started it or that
// waits for its very promise. An error that turns up anywhere else gets nothing.
import { running } from '../protocol.js';
import {
  capture,
  generatorsIn,
  isOfAnotherFormat,
  joined,
  lineOf,
  meetingOf,
  split,
} from './frames.js';

/** How many steps a stack trace gains at most. */
const MOST_STEPS = 20;

interface Flight {
  /** The run that has it, or `SHARED`. */
  owner: number;
  /** When the last block that it left had started. */
  since: number;
  /** Set between two runs: the one that it has left. */
  exit: TracedRun | undefined;
  /** How many frames lie above the place for the next step. */
  depth: number;
  steps: number;
  hasCallers: boolean;
  readonly original: string;
  written: string;
}

const SHARED = -1;

const flights = /* @__PURE__ */ new WeakMap<object, Flight>();

let clock = 0;

/** A time for a block or a run that starts now. It also names a run. */
export const now = (): number => ++clock;

/** The run whose code is on the call stack: a fiber of Task, or a block of `promised`. */
export const current = { run: 0 };

/** Whether a thrown value has a stack that may be changed. An `Error` may be of another realm. */
export const isTraceable = (exception: unknown): exception is Error =>
  (exception instanceof Error || Object.prototype.toString.call(exception) === '[object Error]') &&
  Error.stackTraceLimit > 0 &&
  !Object.isFrozen(exception);

/** Tracing must never replace the exception, as it would with a getter that throws or a full stack. */
function safely(trace: () => void): void {
  try {
    trace();
  } catch {
    // The stack trace stays as it is.
  }
}

function flightOf(error: Error, owner: number): Flight | undefined {
  const known = flights.get(error);
  if (known) return known;
  const { stack } = error;
  if (typeof stack !== 'string' || isOfAnotherFormat(stack)) return undefined;
  const flight: Flight = {
    owner,
    since: Infinity,
    exit: undefined,
    depth: 0,
    steps: 0,
    hasCallers: false,
    original: stack,
    written: stack,
  };
  flights.set(error, flight);
  return flight;
}

/** Has `add` put frames among those of the error. */
function extend(error: Error, flight: Flight, add: (frames: string[]) => void): void {
  const isEdited = error.stack !== flight.written;
  const { heading, frames } = split(String(error.stack), String(error.message));
  add(frames);
  const stack = heading + joined(frames);
  Reflect.set(error, 'stack', stack);
  if (!isEdited) flight.written = stack;
}

/** Whether the flight goes on at a step of the current run, in a block that started at `since`. */
function reaches(error: Error, flight: Flight, since: number, awaited: unknown): boolean {
  const { exit, owner } = flight;
  if (owner === SHARED) return false;
  if (awaited && awaited === exit?.promise) return true;
  if (owner === current.run && flight.since > since) return true;
  // It is still inside another run, or has been out before this block started. One path would be false
  // for the other, so ours is taken back.
  if (flight.since < since || (owner !== current.run && !exit)) {
    if (error.stack === flight.written) Reflect.set(error, 'stack', flight.original);
    flight.owner = SHARED;
  }
  return false;
}

function addStep(error: Error, flight: Flight, present: string[], isEager: boolean): void {
  extend(error, flight, (frames) => {
    // An eager block is on the call stack while it makes its step, so the error may show it already.
    const shown = isEager ? split(flight.original).frames.map(lineOf) : [];
    const added = generatorsIn(present).filter((frame) => !shown.includes(lineOf(frame)));
    const place = meetingOf(frames, flight.depth, present);
    frames.splice(place, 0, ...added);
    flight.depth = place + added.length;
    flight.steps += 1;
  });
}

/**
 * Calls `deliver`, which throws `exception` at the step where a block waits, and adds that step to its
 * stack trace before the block can catch it. An eager block gives the promise that it `awaited`.
 */
export function throwAtStep<T>(
  exception: unknown,
  since: number,
  deliver: () => T,
  awaited?: unknown,
): T {
  if (!isTraceable(exception)) return deliver();
  const outer = running.onThrow;
  running.onThrow = undefined;
  safely(() => {
    const flight = flightOf(exception, current.run);
    if (!flight || !reaches(exception, flight, since, awaited)) return;
    Object.assign(flight, { owner: current.run, since, exit: undefined });
    if (flight.steps >= MOST_STEPS) return;
    running.onThrow = (above) => {
      running.onThrow = undefined;
      safely(() => addStep(exception, flight, capture(above), !!awaited));
    };
  });
  try {
    return deliver();
  } finally {
    running.onThrow = outer;
  }
}

/** A run as an exception that leaves it knows it. */
export interface TracedRun {
  readonly id: number;
  /** The run that was current when it started. */
  readonly parent: number;
  /** What it gave to its caller, if that was not a group. */
  readonly promise?: unknown;
}

/** Hands the flight on from a run. If `withCallers`, it adds the async functions that wait for the running one. */
export function traceOutOfRun(exception: unknown, run: TracedRun, withCallers: boolean): void {
  if (!isTraceable(exception)) return;
  safely(() => {
    const flight = flightOf(exception, run.id);
    if (flight?.owner !== run.id) return;
    Object.assign(flight, { owner: run.parent, exit: run, since: Math.min(flight.since, run.id) });
    if (!withCallers || (flight.hasCallers && flight.steps >= MOST_STEPS)) return;
    const waiting = capture(traceOutOfRun).filter((frame) => /^\s+at async /.test(frame));
    if (waiting.length === 0) return;
    flight.hasCallers = true;
    extend(exception, flight, (frames) => {
      const shown = frames.map(lineOf);
      frames.push(...waiting.filter((frame) => !shown.includes(lineOf(frame))));
    });
  });
}
