// A fiber's operations share one signal, which is made only if one of them can see it. What an operation
// starts may outlive its fiber, as a response's body does, so a finished fiber's signal is linked to its
// parent's for as long as anything can hear it: firmly while it has listeners, and weakly otherwise.
//
// `AbortSignal.any` would keep such links too. But on Node 20 it never frees a signal whose listener
// was not removed, and on any engine it costs a nested group as much as all the groups around it.

/** Work that gives a value or a promise, and may stop early when its signal fires. */
export type Operation<A = unknown> = (signal: AbortSignal) => A | PromiseLike<A>;

/** Stands for the reason of an abort that has none. */
export const abortError = (): Error =>
  Object.assign(new Error('This operation was aborted'), { name: 'AbortError' });

const ASYNC_ARROW_WITHOUT_PARAMETERS = /^async\s*\(\)\s*=>/;

/** Whether `operation` surely cannot see a signal. A `length` of 0 leaves room for `...args`. */
export function ignoresSignal(operation: Operation): operation is () => unknown {
  const text = Function.prototype.toString.call(operation);
  return text.startsWith('()') || ASYNC_ARROW_WITHOUT_PARAMETERS.test(text);
}

/** Whoever holds a signal keeps its source, and so the links above that. */
const fiberSignals = /* @__PURE__ */ new WeakMap<AbortSignal, FiberSignal>();

let cachedPrototype: AbortSignal | undefined;

/** A prototype for signals like `signal`, under which a source knows of its signal's listeners. */
function listenerTrackingPrototype(signal: AbortSignal): AbortSignal {
  const native: AbortSignal = Object.getPrototypeOf(signal);
  if (cachedPrototype && Object.getPrototypeOf(cachedPrototype) === native) return cachedPrototype;
  const methods: Pick<EventTarget, 'addEventListener' | 'removeEventListener'> &
    ThisType<AbortSignal> = {
    addEventListener(...args) {
      const fiberSignal = fiberSignals.get(this);
      if (fiberSignal) (fiberSignal.listeners ??= new Set()).add(args[1]);
      native.addEventListener.apply(this, args);
    },
    removeEventListener(...args) {
      fiberSignals.get(this)?.listeners?.delete(args[1]);
      native.removeEventListener.apply(this, args);
    },
  };
  return (cachedPrototype = Object.setPrototypeOf(methods, native));
}

/** The latest links stay firm in any case, since a signal that is derived from one does not hold it. */
const STRONG_LINKS = 128;

type SignalLink = FiberSignal | WeakRef<FiberSignal>;

const targetOf = (link: SignalLink): FiberSignal | undefined =>
  link instanceof FiberSignal ? link : link.deref();

/** A fiber's signal, and the links to those of its finished children. */
export class FiberSignal {
  listeners: Set<unknown> | undefined = undefined;
  /** Only keeps the parent alive. */
  parent: FiberSignal | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  private links: SignalLink[] = [];
  private sweepAt = 2 * STRONG_LINKS;

  /** The signal. It is never the caller's own, so no listener is left on that. */
  signal(mayBeLinked: boolean): AbortSignal {
    if (this.controller) return this.controller.signal;
    const { signal } = (this.controller = new AbortController());
    if (!mayBeLinked) return signal;
    fiberSignals.set(signal, this);
    return Object.setPrototypeOf(signal, listenerTrackingPrototype(signal));
  }

  /** Makes an abort of this signal fire that of a finished child too. */
  link(child: FiberSignal): void {
    child.parent = this;
    const { links } = this;
    const older = links.push(child) - 1 - STRONG_LINKS;
    const leaving = links[older];
    if (!leaving || typeof WeakRef !== 'function') return;
    links[older] = FiberSignal.weakenIfUnused(leaving);
    if (links.length < this.sweepAt) return;
    const latest = links.splice(older + 1);
    this.links = links.filter(targetOf).map(FiberSignal.weakenIfUnused).concat(latest);
    this.sweepAt = 2 * this.links.length;
  }

  abort(reason: unknown): void {
    for (const { controller } of this.linked()) controller?.abort(reason);
  }

  private static weakenIfUnused(this: void, link: SignalLink): SignalLink {
    return link instanceof FiberSignal && !link.hasListeners() ? new WeakRef(link) : link;
  }

  private hasListeners(): boolean {
    return this.linked().some(
      ({ listeners, controller }) => listeners?.size || controller?.signal.onabort,
    );
  }

  /** This source and all below it. */
  private linked(): FiberSignal[] {
    const found: FiberSignal[] = [this];
    for (const { links } of found) {
      for (const link of links) {
        const fiberSignal = targetOf(link);
        if (fiberSignal) found.push(fiberSignal);
      }
    }
    return found;
  }
}
