// Tracing must know which block called which. It tells that from the order in which they started.

/** When a block or a run started. A block starts after the block that calls it. */
export type StartTime = number;

/** Identifies a run, which is a fiber of Task or one call of a block of `promised`. */
export type RunId = number;

let clock = 0;

/** The next `StartTime`. No two are equal, so a run also uses its start time as its `RunId`. */
export const nextStartTime = (): StartTime => ++clock;

/** The run whose code is on the call stack, or 0 outside all runs. */
export const current: { run: RunId } = { run: 0 };

/** What tracing needs to know of a run that an exception leaves. */
export interface TracedRun {
  readonly id: RunId;
  /** The run that was current when this one started. */
  readonly parent: RunId;
  /** The promise that the run's caller holds. A child of a group, such as `Task.all`, has none. */
  readonly promise?: unknown;
}
