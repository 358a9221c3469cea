/** Work that gives a value or a promise, and may stop early when its signal fires. */
export type Operation<A = unknown> = (signal: AbortSignal) => A | PromiseLike<A>;

// A signal costs more to make than a whole task, and most operations never look at theirs.

const ARROW_WITHOUT_PARAMETERS = /^(?:async\s*)?\(\s*\)\s*=>/;

/** Whether `operation` surely cannot see a signal. A `length` of 0 leaves room for `...args`. */
export const ignoresSignal = (operation: Operation): boolean =>
  ARROW_WITHOUT_PARAMETERS.test(Function.prototype.toString.call(operation));

const SPARE_USES = 1024;
let spare: AbortSignal | undefined;
let uses = 0;

/**
 * A signal that never fires, for operations that declare no parameter. It is replaced now and then,
 * so that anything that was tied to it after all can be collected.
 */
export function spareSignal(): AbortSignal {
  uses = (uses + 1) % SPARE_USES;
  if (!spare || uses === 0) spare = new AbortController().signal;
  return spare;
}

/** Keeps a controller for as long as anything holds its signal. */
const controllers = /* @__PURE__ */ new WeakMap<AbortSignal, AbortController>();

/** The signal that a fiber's operations share, so that an abort reaches an earlier `fetch`'s body. */
export class SharedSignal {
  private controller: AbortController | undefined;
  /** The signals of finished children. Held weakly, since a loop may have children without end. */
  private inherited: WeakRef<AbortSignal>[] = [];
  private pruneAt = 64;

  /** The signal. It is never the caller's own, so no listener is left on that. */
  get(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  /** Makes an abort of this signal fire those of a finished child too. */
  inherit({ controller, inherited }: SharedSignal): void {
    for (const signal of inherited) this.inherited.push(signal);
    if (controller) {
      controllers.set(controller.signal, controller);
      this.inherited.push(new WeakRef(controller.signal));
    }
    if (this.inherited.length < this.pruneAt) return;
    this.inherited = this.inherited.filter((signal) => signal.deref());
    this.pruneAt = Math.max(this.pruneAt, 2 * this.inherited.length);
  }

  abort(reason: unknown): void {
    this.controller?.abort(reason);
    for (const reference of this.inherited) {
      const signal = reference.deref();
      if (signal) controllers.get(signal)?.abort(reason);
    }
  }
}
