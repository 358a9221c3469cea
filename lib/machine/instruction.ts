// What a lazy value is made of. `Runner` is the kind of machine that an instruction needs.

/** Ends with a value. */
export interface Succeed {
  readonly kind: 'succeed';
  readonly value: unknown;
}

/** Ends with an error of the monad. */
export interface Fail {
  readonly kind: 'fail';
  readonly error: unknown;
}

/** Ends with an exception. */
export interface Throw {
  readonly kind: 'throw';
  readonly exception: unknown;
  /** The earlier exceptions that this one has replaced. See `suppressed.ts`. */
  readonly suppressed?: readonly unknown[];
}

/**
 * Ends from outside, by an abort or because a transformer's base did not continue. Nothing recovers
 * from it.
 */
export interface Stop {
  readonly kind: 'stop';
  /** An exception from cleanup, which the run reports in place of the stop. */
  readonly thrown?: Throw;
}

/** The ways a program can end. */
export type Ending = Succeed | Fail | Throw | Stop;

/** Reads or replaces the machine's state. */
export type StateAccess =
  | { readonly kind: 'get' }
  | { readonly kind: 'put'; readonly state: unknown }
  | { readonly kind: 'modify'; update(state: unknown): unknown };

/** Runs `source`, and applies `f` to its value. */
export interface MapValue<Runner> {
  readonly kind: 'map';
  readonly source: Instruction<Runner>;
  f(value: unknown): unknown;
}

/** Runs `source`, then the step that `next` makes of its value. */
export interface Bind<Runner> {
  readonly kind: 'bind';
  readonly source: Instruction<Runner>;
  next(value: unknown): unknown;
}

/** Sees how a program has ended, and says what runs next. */
export type Handler<Runner> = (ending: Ending, machine: Runner) => Instruction<Runner>;

/** Has `handler` called when the work above it on the stack ends, however it ends. */
export interface Watcher<Runner> {
  readonly kind: 'watch';
  readonly handler: Handler<Runner>;
  /** Whether that work is shielded, which means that no abort can stop it. */
  readonly shields: boolean;
}

/** Runs `source`, then `handler`. */
export interface Watch<Runner> extends Watcher<Runner> {
  readonly source: Instruction<Runner>;
}

/** Runs what `start` gives. Each monad adds its own operations as cases of this. */
export interface Enter<Runner> {
  readonly kind: 'enter';
  readonly start: (machine: Runner) => Instruction<Runner>;
  /** The name of the block that it starts, if it starts one. */
  readonly title?: string;
}

/** Hands control back to whoever runs the machine. */
export interface Pause {
  readonly kind: 'pause';
  /** In a transformer, the value of the base to wait for. */
  readonly lifted?: unknown;
}

/** Everything that a machine can run. */
export type Instruction<Runner> =
  Ending | StateAccess | MapValue<Runner> | Bind<Runner> | Watch<Runner> | Enter<Runner> | Pause;

/** Makes a `Succeed`. */
export const succeed = (value: unknown): Succeed => ({ kind: 'succeed', value });

/** Makes a `Fail`. */
export const fail = (error: unknown): Fail => ({ kind: 'fail', error });

/** Makes a `Throw`. */
export const raise = (exception: unknown): Throw => ({ kind: 'throw', exception });

/** A `Stop` without an exception. */
export const STOP: Stop = { kind: 'stop' };

/** A `Pause` for an instruction that has itself arranged for the machine to be resumed. */
export const PAUSE: Pause = { kind: 'pause' };

/** Makes an `Enter`. */
export const enter = <Runner>(start: Enter<Runner>['start']): Enter<Runner> => ({
  kind: 'enter',
  start,
});

/** Makes a `Watch`. */
export const watch = <Runner>(
  source: Instruction<Runner>,
  handler: Handler<Runner>,
  shields = false,
): Watch<Runner> => ({ kind: 'watch', source, handler, shields });
