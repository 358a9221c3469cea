// A nested block that has run only one path has no array of answers to give, so it gives a stand-in.
// The step that was recorded recognises it. Any other use gives the run up, to be made again in full.
import { mistake } from '../../core/errors.js';
import { fieldOf, INSPECT, isObject } from '../../core/inspect.js';
import { partsOf } from '../../core/replay/parts.js';
import type { Nested } from './nested.js';

let interruption: TypeError | undefined;

/** One run of a branch that has stand-ins. */
export class Attempt {
  isGivenUp = false;
  isOver = false;
  readonly shortened: Nested[] = [];

  /** Stops the run at once, so that it cannot act on answers that it does not have. */
  giveUp(nested: Nested): never {
    nested.runsInFull = true;
    this.isGivenUp = true;
    // Making an error costs more than a branch, so there is only one.
    throw (interruption ??= Object.freeze(
      mistake(
        'this run of a List block reads the answers of a nested block, so it is stopped and started again. Let this error pass through your catch.',
      ),
    ));
  }

  /** Whether the stand-ins are to blame for an exception, so that the branch is to be run again. */
  isCauseOf(exception: unknown): boolean {
    // `structuredClone` refuses a Proxy without asking it anything.
    if (!this.isGivenUp && fieldOf(exception, 'name') === 'DataCloneError') {
      for (const nested of this.shortened) nested.runsInFull = true;
      this.isGivenUp = true;
    }
    return this.isGivenUp;
  }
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
    private readonly nested: Nested,
    private readonly attempt: Attempt,
  ) {
    attempt.shortened.push(nested);
    this.target[INSPECT] = copyOfItems;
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
    const { attempt, nested, target } = this;
    if (!attempt.isOver) attempt.giveUp(nested);
    // A closure has kept the stand-in beyond its run, so it gets the answers on record.
    if (this.isFilled) return;
    this.isFilled = true;
    delete target[INSPECT];
    for (const { answer } of nested.routes) target.push(answer);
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
