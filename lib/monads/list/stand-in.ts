// A nested block that has run only one path has no array of answers to give, so it gives a stand-in.
// The step that was recorded recognises it. Any other use gets the answers on record, so that the
// user's code is never cut short. Those are another run's objects, so the run is then given up.
import { INSPECT, isObject } from '../../core/inspect.js';
import { partsOf } from '../../core/replay/parts.js';
import type { Nested } from './nested.js';

/** One run of a branch that has stand-ins. */
export interface Attempt {
  isGivenUp: boolean;
}

/** Printers look past a Proxy at its target. This makes them read the Proxy. */
function copyOfItems(this: unknown[]): unknown[] {
  return [...this];
}

/** The handler of a stand-in. The engine reads a trap before each use, and finding none, goes ahead. */
export class StandIn {
  readonly array: unknown[];
  private readonly target: unknown[] & { [INSPECT]?: unknown } = [];
  private isFilled = false;

  constructor(
    readonly answer: unknown,
    private readonly index: number,
    private readonly nested: Nested,
    private readonly attempt: Attempt,
  ) {
    this.target[INSPECT] = copyOfItems;
    // The getters stand for traps that are missing.
    this.array = new Proxy(this.target, this as ProxyHandler<unknown[]>);
  }

  get(target: unknown[], key: PropertyKey): unknown {
    if (key === 'length' && !this.isFilled) return this.nested.routes.length;
    // `$` asks this of every step.
    if (key !== '~monad') this.look();
    return Reflect.get(target, key);
  }

  get has(): undefined {
    return this.look();
  }

  get ownKeys(): undefined {
    return this.look();
  }

  get getOwnPropertyDescriptor(): undefined {
    return this.look();
  }

  get defineProperty(): undefined {
    return this.look();
  }

  get deleteProperty(): undefined {
    return this.look();
  }

  get preventExtensions(): undefined {
    return this.look();
  }

  private look(): undefined {
    if (this.isFilled) return;
    const { target } = this;
    this.isFilled = this.attempt.isGivenUp = true;
    delete target[INSPECT];
    for (const { answer } of this.nested.routes) target.push(answer);
    target[this.index] = this.answer;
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
