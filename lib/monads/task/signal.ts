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
  const source = Function.prototype.toString.call(operation);
  return source.startsWith('()') || ASYNC_ARROW_WITHOUT_PARAMETERS.test(source);
}

/** Whoever holds a signal keeps its source, and so the links above that. */
const sources = /* @__PURE__ */ new WeakMap<AbortSignal, SignalSource>();

let noting: AbortSignal | undefined;

/** A prototype for signals like `signal`, under which a source knows of its signal's listeners. */
function notingPrototype(signal: AbortSignal): AbortSignal {
  const native: AbortSignal = Object.getPrototypeOf(signal);
  if (noting && Object.getPrototypeOf(noting) === native) return noting;
  const methods: Pick<EventTarget, 'addEventListener' | 'removeEventListener'> &
    ThisType<AbortSignal> = {
    addEventListener(...args) {
      const source = sources.get(this);
      if (source) (source.listeners ??= new Set()).add(args[1]);
      native.addEventListener.apply(this, args);
    },
    removeEventListener(...args) {
      sources.get(this)?.listeners?.delete(args[1]);
      native.removeEventListener.apply(this, args);
    },
  };
  return (noting = Object.setPrototypeOf(methods, native));
}

/** The latest links stay firm in any case, since a signal that is derived from one does not hold it. */
const LATEST_LINKS = 128;

type Link = SignalSource | WeakRef<SignalSource>;

const follow = (link: Link): SignalSource | undefined =>
  link instanceof SignalSource ? link : link.deref();

/** A fiber's signal, and the links to those of its finished children. */
export class SignalSource {
  listeners: Set<unknown> | undefined = undefined;
  /** Only keeps the parent alive. */
  parent: SignalSource | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  private links: Link[] = [];
  private sweepAt = 2 * LATEST_LINKS;

  /** The signal. It is never the caller's own, so no listener is left on that. */
  signal(mayBeLinked: boolean): AbortSignal {
    if (this.controller) return this.controller.signal;
    const { signal } = (this.controller = new AbortController());
    if (!mayBeLinked) return signal;
    sources.set(signal, this);
    return Object.setPrototypeOf(signal, notingPrototype(signal));
  }

  /** Makes an abort of this signal fire that of a finished child too. */
  link(child: SignalSource): void {
    child.parent = this;
    const { links } = this;
    const older = links.push(child) - 1 - LATEST_LINKS;
    const leaving = links[older];
    if (!leaving || typeof WeakRef !== 'function') return;
    links[older] = SignalSource.loosen(leaving);
    if (links.length < this.sweepAt) return;
    const latest = links.splice(older + 1);
    this.links = links.filter(follow).map(SignalSource.loosen).concat(latest);
    this.sweepAt = 2 * this.links.length;
  }

  abort(reason: unknown): void {
    for (const { controller } of this.linked()) controller?.abort(reason);
  }

  private static loosen(this: void, link: Link): Link {
    return link instanceof SignalSource && !link.hasListeners() ? new WeakRef(link) : link;
  }

  private hasListeners(): boolean {
    return this.linked().some(
      ({ listeners, controller }) => listeners?.size || controller?.signal.onabort,
    );
  }

  /** This source and all below it. */
  private linked(): SignalSource[] {
    const found: SignalSource[] = [this];
    for (const { links } of found) {
      for (const link of links) {
        const source = follow(link);
        if (source) found.push(source);
      }
    }
    return found;
  }
}
