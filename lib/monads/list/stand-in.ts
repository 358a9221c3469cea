// A nested block that has run only one path has no array of answers to give, so it gives a stand-in:
// a Proxy that the recorded step recognises. Any other use fills it with all the answers, so that the
// user's code is never cut short. Those may be another run's objects, so the run is then given up.
import { INSPECT, isObject } from '../../core/inspect.js';
import { partsOf } from '../../core/replay/parts.js';
import { isSameCall } from './call.js';
import type { Call } from './call.js';
import type { Nested } from './nested.js';
import type { Readers } from './readers.js';

/** One run of a branch that has stand-ins. */
export class Attempt {
  isGivenUp = false;
  /** A closure or a cache may keep a stand-in for longer than the run. */
  isOver = false;
  /** Whether the run has been shown objects of the answers on record, which it may then change. */
  hasSeenRecord = false;
}

/** The run that made the call for which a stand-in stands. */
export interface Caller {
  readonly call: Call;
  readonly depth: number;
  readonly readers: Readers;
  /** Whether the path that the run follows is known to have been recorded for its own call. */
  readonly isOnOwnPath: boolean;
}

/** Gives all the answers of a call. It is passed in, since `search.ts` imports this file. */
export type SearchInFull = (call: Call, caller: Caller) => unknown[];

/** Printers look past a Proxy at its target. This makes them read the Proxy. */
function copyOfItems(this: unknown[]): unknown[] {
  return [...this];
}

/** The handler of a stand-in. The engine reads a trap before each use, and finding none, goes ahead. */
export class StandIn {
  readonly array: unknown[];
  /** The answer at `index`, as this run has built it. */
  answer: unknown = undefined;
  /** Whether the step that `nested` gave has been handed `array`. */
  isTaken = false;
  private readonly target: unknown[] & { [INSPECT]?: unknown } = [];
  private isFilled = false;

  constructor(
    readonly caller: Caller,
    readonly call: Call,
    private readonly nested: Nested,
    private readonly index: number,
    readonly attempt: Attempt,
    private readonly searchInFull: SearchInFull,
  ) {
    this.target[INSPECT] = copyOfItems;
    // The getters stand for traps that are missing.
    this.array = new Proxy(this.target, this as ProxyHandler<unknown[]>);
  }

  /**
   * Whether `nested` is known to hold the answers of `call`. They were matched only by the order of
   * the calls, which a cache changes: a replay of `cached ??= first(); second();` starts with `second`.
   */
  get isRecordedCall(): boolean {
    return (this.isTaken && this.caller.isOnOwnPath) || isSameCall(this.nested.call, this.call);
  }

  get(target: unknown[], key: PropertyKey): unknown {
    if (key === 'length' && !this.isFilled && this.isRecordedCall) {
      return this.nested.answers.length;
    }
    // `$` asks this of every step.
    if (key !== '~monad') this.fill();
    return Reflect.get(target, key);
  }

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

  /** Gives the run up. The caller's block gets real arrays from this block from now on. */
  giveUp(): void {
    if (this.attempt.isOver) return;
    this.attempt.isGivenUp = true;
    this.caller.readers.add(this.caller, this.call);
  }

  /** Makes `array` hold every answer of `call`: those on record, or else those of a new search. */
  private fill(): undefined {
    if (this.isFilled) return;
    this.giveUp();
    const { isRecordedCall } = this;
    this.attempt.hasSeenRecord ||= isRecordedCall && this.nested.answers.some(isObject);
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

/** Reads all the data in an answer, which gives the run up if a stand-in is about to leave in it. */
export function readThrough(answer: unknown): void {
  const pending = [answer];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || alreadyRead.has(value)) continue;
    alreadyRead.add(value);
    const parts = partsOf(value) ?? [];
    for (let index = 0; index < parts.length; index++) pending.push(parts[index]);
  }
}
