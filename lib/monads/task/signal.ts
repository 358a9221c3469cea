// A fiber's operations share one `AbortSignal`, which is made only if one of them can see it. What an
// operation starts may outlive its fiber, as the body of a response does:
//
//   const request = Task.timeout(Task.try((signal) => fetch(url, { signal })), 1000, () => 'late');
//   request.flatMap((response) => Task.promise(() => response.text())).run(controller);
//
// The fiber that called `fetch` has ended when the body is read, yet an abort must stop the download. So
// the signal of a finished fiber is linked to its parent's. The link is strong while the signal has
// listeners, and otherwise becomes a `WeakRef`, so that a long run does not keep every signal it has made.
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

/**
 * Code that holds an `AbortSignal` keeps its `FiberSignal` alive through this, and so the parents of
 * that.
 */
const fiberSignals = /* @__PURE__ */ new WeakMap<AbortSignal, FiberSignal>();

let cachedPrototype: AbortSignal | undefined;

/** A prototype for signals like `signal`, whose methods also keep `FiberSignal.listeners` up to date. */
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

/**
 * This many of the newest links stay strong even without listeners. A signal that `AbortSignal.any` has
 * derived from one of ours neither listens to it nor keeps it alive.
 */
const STRONG_LINKS = 128;

type SignalLink = FiberSignal | WeakRef<FiberSignal>;

/** `instanceof FiberSignal` would be false for one of another copy of the package. */
const isWeak = (link: SignalLink): link is WeakRef<FiberSignal> => 'deref' in link;

const targetOf = (link: SignalLink): FiberSignal | undefined =>
  isWeak(link) ? link.deref() : link;

/**
 * A fiber's signal, and the links to those of its finished children. Other copies of the package reach
 * it as `Fiber.source`, so its instance members are frozen.
 */
export class FiberSignal {
  listeners: Set<unknown> | undefined = undefined;
  /** Only keeps the parent alive. */
  parent: FiberSignal | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  private links: SignalLink[] = [];
  /** The length of `links` at which the collected ones are next removed. */
  private sweepAt = 2 * STRONG_LINKS;

  /** The signal. It is never the one given to `task.run`, so no operation leaves a listener on that. */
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
    return !isWeak(link) && !link.hasListeners() ? new WeakRef(link) : link;
  }

  private hasListeners(): boolean {
    return this.linked().some(
      ({ listeners, controller }) => listeners?.size || controller?.signal.onabort,
    );
  }

  /** This `FiberSignal` and all that are linked below it. */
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
