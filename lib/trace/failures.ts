// While tracing is on, a block is closed with a token. The step at which it waits is handed that token
// in its `return`, with the block's frame on the stack. Traces are kept beside failures, never in them.
//
// A failure may leave blocks many times, so a block adds to a trace only if that is of its own making:
// if the last block that the failure left started after this one did.
import { isObject, monadOf } from '../core/inspect.js';
import { running } from '../core/protocol.js';
import type { Tracer } from '../core/protocol.js';
import { now } from '../core/stack-traces/error-trace.js';
import { capture, generatorsIn, joined } from '../core/stack-traces/frames.js';
import { NO_VALUE } from '../machine/no-value.js';

interface Trace {
  readonly steps: string;
  /** When the last block that the failure left had started. */
  readonly since: number;
  /**
   * What a block that takes it later starts from: its first way out if it was made on that way, as a
   * Result that is passed on was, and nothing if it is older, as a constant is.
   */
  readonly kept: string | undefined;
  /** If an eager block has added to it: when that started, and the trace before. */
  readonly eager?: { readonly since: number; readonly inner: Trace };
}

const traces = new WeakMap<object, Trace>();
const births = new WeakMap<object, number>();

/** What to do with the frames of the step that is handed each token. */
const tokens = new WeakMap<object, (frames: string[]) => void>();

function extend(failure: object, added: string, since: number, isEager: boolean): Trace {
  const last = traces.get(failure);
  if (!last)
    return { steps: added, since, kept: (births.get(failure) ?? 0) > since ? undefined : '' };
  if (last.since <= since) {
    const kept = last.kept ?? last.steps;
    return { steps: kept + added, since, kept };
  }
  if (!isEager) return { ...last, steps: last.steps + added, since };
  // Eager blocks overlap in time, and many may take one failure. One that started earlier was not called
  // by this one, and a step counts once.
  let inner = last;
  while (inner.eager && inner.eager.since <= since) inner = inner.eager.inner;
  const repeat = `${inner.steps}\n`.indexOf(`${added}\n`);
  const steps = (repeat < 0 ? inner.steps : inner.steps.slice(0, repeat)) + added;
  return { ...inner, steps, eager: { since, inner } };
}

const tracer: Tracer = {
  now,
  made: (failure) => void births.set(failure, now()),

  carry(from, to) {
    const trace = traces.get(from);
    // A Result that is made from another failure is no constant, even if that one was.
    if (trace) traces.set(to, births.has(to) ? { ...trace, kept: undefined } : trace);
  },

  token(failure, since, isEager = false) {
    const token = new Proxy(NO_VALUE, {});
    // `none` is one object for every failure.
    if (!isObject(failure) || monadOf(failure) === 'Option') return token;
    tokens.set(token, (frames) =>
      traces.set(failure, extend(failure, joined(frames), since, isEager)),
    );
    return token;
  },

  stepReturn(value) {
    if (isObject(value)) tokens.get(value)?.(generatorsIn(capture(tracer.stepReturn)));
    return { done: true, value };
  },

  traceOf: (failure) => traces.get(failure)?.steps.slice(1) || undefined,
};

let users = 0;

/** From now on, failures remember the steps that they leave. It returns a function that turns this off. */
export function traceFailures(): () => void {
  users += 1;
  running.tracer ??= tracer;
  let isOn = true;
  return () => {
    if (isOn && --users === 0 && running.tracer === tracer) running.tracer = undefined;
    isOn = false;
  };
}

/** The steps that a failure left while tracing was on, innermost first, as the frames of a stack. */
export const traceOf = (failure: unknown): string | undefined =>
  isObject(failure) ? (running.tracer ?? tracer).traceOf(failure) : undefined;
