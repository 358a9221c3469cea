import { Machine } from '../../core/machine/machine.js';
import type { Family, Program } from '../../core/machine/program.js';
import { quietSignal } from './quiet-signal.js';

type Operation = (signal: AbortSignal) => unknown;
type MapError = (exception: unknown) => unknown;

/** The callbacks for an operation's promise. One pair serves until an abort disowns it. */
interface Callbacks {
  fulfilled(value: unknown): void;
  rejected(exception: unknown): void;
}

/** One run of a task: a machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  aborted = false;
  /** How many cleanups and uninterruptible tasks are under way. They hold an abort off. */
  shields = 0;
  /** Interrupts whatever the fiber is waiting for. */
  onAbort: ((reason: unknown) => void) | undefined = undefined;
  private callbacks: Callbacks | undefined = undefined;
  private mapError: MapError | undefined = undefined;
  private controller: AbortController | undefined = undefined;

  constructor(
    family: Family,
    private readonly abortable: boolean,
    /** How many `Task.all`s this fiber runs inside. */
    readonly nesting: number,
    private readonly onEnd: (ending: Program) => void,
  ) {
    super(family);
  }

  /** Whether the task must stop now. */
  get interrupted(): boolean {
    return this.aborted && this.shields === 0;
  }

  /** Goes on with `program`, up to the next pause or the end. */
  resume(program: Program): void {
    this.onAbort = undefined;
    const stop = this.run(program);
    if (stop.op !== 'pause') this.onEnd(stop);
    // A pause holds an operation and its `mapError`, or nothing if someone else will resume.
    else if (stop.payload) this.start(stop.payload as Operation, stop.next as MapError | undefined);
  }

  /** Pauses the fiber. An abort calls `interrupt`, unless the fiber is shielded. */
  wait(interrupt?: (reason: unknown) => void): Program {
    if (this.shields === 0) this.onAbort = interrupt;
    return this.family.make('pause');
  }

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.controller?.abort(reason);
    this.onAbort?.(reason);
  }

  /** Waits for an operation, but not beyond an abort, since it may ignore its signal. */
  private start(operation: Operation, mapError: MapError | undefined): void {
    if (!this.interrupted) {
      let pending;
      try {
        const result = operation(this.signal());
        pending = result instanceof Promise ? result : Promise.resolve(result);
      } catch (exception) {
        pending = Promise.reject(exception);
      }
      const { fulfilled, rejected } = (this.callbacks ??= this.makeCallbacks());
      this.mapError = mapError;
      pending.then(fulfilled, rejected);
    }
    // The operation itself may have aborted the run.
    if (this.interrupted) this.stopWaiting();
    else if (this.shields === 0) this.onAbort = this.stopWaiting;
  }

  private stopWaiting(): void {
    this.callbacks = undefined;
    queueMicrotask(() => this.resume(this.family.make('stop')));
  }

  private makeCallbacks(): Callbacks {
    const { family } = this;
    const callbacks: Callbacks = {
      fulfilled: (value) => {
        if (this.callbacks === callbacks) this.resume(family.make('pure', value));
      },
      rejected: (exception) => {
        if (this.callbacks !== callbacks) return;
        const failure = family.make('fail', exception);
        this.resume(this.mapError ? failure.mapErr(this.mapError) : failure);
      },
    };
    return callbacks;
  }

  /** The signal for an operation. It is never the caller's own, so no listener is left on that. */
  private signal(): AbortSignal {
    if (!this.abortable || this.shields > 0) return quietSignal();
    return (this.controller ??= new AbortController()).signal;
  }
}
