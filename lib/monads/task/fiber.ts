import { Machine } from '../../core/machine/machine.js';
import type { Family, Program } from '../../core/machine/program.js';

let sharedQuietSignal: AbortSignal | undefined;

/** One run of a task: a machine that pauses for promises and can be aborted. */
export class Fiber extends Machine {
  aborted = false;
  /** How many cleanups and uninterruptible tasks are under way. They hold an abort off. */
  shields = 0;
  /** Interrupts whatever the fiber is waiting for. */
  onAbort: ((reason: unknown) => void) | undefined = undefined;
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

  /**
   * The signal for an operation. It is never the caller's own, so no listener is left on that.
   * A signal costs more than a whole task, so operations that declare no parameter share one
   * wherever it could not fire anyway.
   */
  signalFor(operation: (signal: AbortSignal) => unknown): AbortSignal {
    if (this.abortable && this.shields === 0) {
      return (this.controller ??= new AbortController()).signal;
    }
    if (operation.length > 0) return new AbortController().signal;
    return (sharedQuietSignal ??= new AbortController().signal);
  }
}
