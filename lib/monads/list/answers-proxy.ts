// In a replay, a nested block runs only one path (see `nested-search.ts`), so it has only one of its
// answers. But the caller may use the whole array:
//
//   const sizes = doFn(List, function* () { return yield* $([1, 2, 4]); });
//   do_(List, function* () {
//     const all = sizes();
//     return (yield* $(all)) / Math.max(...all);
//   });
//
// This must give [0.25, 0.5, 1]. So in a replay `all` is a Proxy. Taking it as a step gives the one
// answer, and its `length` is known from the record. Any other use first fills it with all the answers,
// so the user's code carries on undisturbed. Those answers may hold objects of an earlier run, so the
// run is then discarded, and repeated with a real array.
import { INSPECT, isObject } from '../../core/inspect.js';
import { partsOf } from '../../core/replay/parts.js';
import type { ArrayReads } from './array-reads.js';
import { isSameCall } from './call.js';
import type { ListCall } from './call.js';
import type { NestedSearch } from './nested-search.js';

/** What the proxies of one run of a branch have found. The single-path runs inside it share this. */
export class ProxyStatus {
  /** Whether a proxy was read, or was matched with the wrong call, so that the run must be repeated. */
  isRunDiscarded = false;
  /** A closure or a cache may keep a proxy for longer than the run. Reading it then discards nothing. */
  isRunOver = false;
  /** Whether a proxy was filled with objects from `nested.answers`, which the run may then change. */
  hasExposedRecordedObjects = false;
}

/** The run of a block that has called a nested block. */
export interface CallingRun {
  readonly call: ListCall;
  readonly depth: number;
  readonly arrayReads: ArrayReads;
  /** Whether the path that the run follows is known to have been recorded for this same call. */
  readonly isPathForThisCall: boolean;
}

/** Gives all the answers of a call. It is passed in, since `search.ts` imports this file. */
export type SearchInFull = (call: ListCall, caller: CallingRun) => unknown[];

/** Node's `inspect` skips the traps and prints the empty target. As its hook, this reads the Proxy. */
function copyOfItems(this: unknown[]): unknown[] {
  return [...this];
}

/** Makes the Proxy `array`, and is its handler. */
export class AnswersProxy {
  /** What the nested block returns to the user's code. */
  readonly array: unknown[];
  /** The answer at `index`, as this run has built it. */
  answer: unknown = undefined;
  /** Whether `array` has turned up as the step at which the path chose from `nested`. */
  isUsedAsStep = false;
  private readonly target: unknown[] & { [INSPECT]?: unknown } = [];
  private isFilled = false;

  constructor(
    readonly caller: CallingRun,
    readonly call: ListCall,
    private readonly nested: NestedSearch,
    private readonly index: number,
    readonly proxyStatus: ProxyStatus,
    private readonly searchInFull: SearchInFull,
  ) {
    this.target[INSPECT] = copyOfItems;
    // The cast is needed because most traps are getters that give no function.
    this.array = new Proxy(this.target, this as ProxyHandler<unknown[]>);
  }

  /**
   * Whether `nested` is known to hold the answers of `call`. They were matched only by the order of
   * the calls, which a cache changes: a replay of `cached ??= first(); second();` starts with `second`.
   */
  get isRecordedCall(): boolean {
    return (
      (this.isUsedAsStep && this.caller.isPathForThisCall) ||
      isSameCall(this.nested.call, this.call)
    );
  }

  get(target: unknown[], key: PropertyKey): unknown {
    if (key === 'length' && !this.isFilled && this.isRecordedCall) {
      return this.nested.answers.length;
    }
    // `$` reads `~monad` of every step, which is no read of the answers.
    if (key !== '~monad') this.fill();
    return Reflect.get(target, key);
  }

  // The engine looks a trap up before each operation. Each of these getters fills the target and gives
  // `undefined`, so the engine finds no trap, and does the operation on the filled target.
  get has(): undefined {
    return this.fill();
  }

  get ownKeys(): undefined {
    return this.fill();
  }

  get getOwnPropertyDescriptor(): undefined {
    return this.fill();
  }

  get defineProperty(): undefined {
    return this.fill();
  }

  get deleteProperty(): undefined {
    return this.fill();
  }

  get preventExtensions(): undefined {
    return this.fill();
  }

  /** Discards the run, and notes that the calling block needs real arrays from this block. */
  noteRead(): void {
    if (this.proxyStatus.isRunOver) return;
    this.proxyStatus.isRunDiscarded = true;
    this.caller.arrayReads.add(this.caller, this.call);
  }

  /** Makes `array` hold every answer of `call`: the recorded ones, or else those of a new search. */
  private fill(): undefined {
    if (this.isFilled) return;
    this.noteRead();
    const { isRecordedCall } = this;
    this.proxyStatus.hasExposedRecordedObjects ||=
      isRecordedCall && this.nested.answers.some(isObject);
    const answers = isRecordedCall
      ? this.nested.answers.with(this.index, this.answer)
      : this.searchInFull(this.call, this.caller);
    this.isFilled = true;
    delete this.target[INSPECT];
    for (const answer of answers) this.target.push(answer);
  }
}

/** Data that many answers share is read only once. */
const alreadyRead = /* @__PURE__ */ new WeakSet<object>();

/** Reads all the data in `answer`. That fills any proxy in it and discards the run, so no answer holds one. */
export function fillProxiesIn(answer: unknown): void {
  const pending = [answer];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || alreadyRead.has(value)) continue;
    alreadyRead.add(value);
    const parts = partsOf(value) ?? [];
    for (let index = 0; index < parts.length; index++) pending.push(parts[index]);
  }
}
