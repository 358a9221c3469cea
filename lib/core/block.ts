import { mistake } from './errors.js';
import { fieldOf, monadOf, phrase } from './inspect.js';
import { NO_ORACLE, running } from './step.js';
import type { Oracle } from './step.js';

/** A block's body, its types erased. */
export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** A body, as far as messages need it. */
export interface Title {
  readonly name: string;
}

/** The ways to resume a generator. */
export type Method = 'next' | 'throw' | 'return';

/** Where a block has stopped: at a step, or at its end. */
export interface Yielded {
  readonly done?: boolean;
  readonly value: unknown;
}

/** The methods of a generator-like iterator. */
export interface Methods {
  next(value?: unknown): Yielded;
  throw?(value?: unknown): Yielded;
  return?(value?: unknown): Yielded;
}

const generatorFunction: { prototype: Required<Methods> } = /* @__PURE__ */ Object.getPrototypeOf(
  function* () {},
);

/**
 * The methods that all generators share, if `body` is a `function*`. V8 gives each new generator
 * function a new prototype, and looking `next` up through it doubles the cost of an inline block.
 */
export const sharedMethods = (body: object): Required<Methods> | undefined =>
  Object.getPrototypeOf(body) === generatorFunction ? generatorFunction.prototype : undefined;

/** Names a block in a message. */
export const inBlock = ({ name }: Title): string => (name ? `block "${name}"` : 'a block');

/** Returns what `body` gave, or throws if that is not a synchronous iterator. */
export function checkIterator(body: Title, got: unknown): Methods {
  const isAsync = fieldOf(got, Symbol.asyncIterator);
  // It has a `next`, and the other two are optional.
  if (fieldOf(got, 'next') && !isAsync && !monadOf(got)) return got as Methods;
  throw mistake(
    isAsync
      ? `${inBlock(body)} is an async function*, which its monad cannot run. Leave out async, or use a block of Task or promised(M).`
      : `the body of ${inBlock(body)} is not a generator: it returned ${phrase(got)}. Write function* () { … }.`,
  );
}

/** A closed block that comes back this often is taken to be in a loop. */
export const MOST_RELAPSES = 1000;

/** A block whose body has been called. */
export class Block {
  private closings = 0;

  constructor(
    readonly body: Title,
    private readonly iterator: unknown,
    private readonly methods: Methods = sharedMethods(body) ?? checkIterator(body, iterator),
  ) {}

  /** Runs the block up to its next step that `oracle` does not answer. */
  resume(method: Method, value?: unknown, oracle: Oracle = NO_ORACLE): Yielded {
    const { iterator, methods } = this;
    const outer = running.driver;
    running.driver = oracle;
    try {
      // A computed lookup is slow, so the usual case has its own.
      if (method === 'next') return methods.next.call(iterator, value);
      if (method === 'return' && ++this.closings > MOST_RELAPSES) throw endless(this.body);
      // A hand-written iterator may lack `throw` or `return`.
      const yielded = (methods[method] ?? methods.return)?.call(iterator, value);
      if (method === 'throw' && !methods.throw) throw value;
      return yielded ?? { done: true, value };
    } finally {
      running.driver = outer;
    }
  }

  /** Runs every `finally`, refusing their steps, then throws `error` if there is one. */
  close(error?: Error): void {
    while (!this.resume('return').done) {
      error ??= stepInFinally(this.body);
    }
    if (error) throw error;
  }
}

/** The error for a step that a block takes while it is being closed. */
export const stepInFinally = (body: Title): TypeError =>
  mistake(
    `${inBlock(body)} took a step in finally after a failure, which its monad cannot run. Move the step after the try.`,
  );

/** The error for a block that goes on however often it is closed. */
export const endless = (body: Title): TypeError =>
  mistake(
    `${inBlock(body)} was closed but keeps running, because a loop in it catches what a finally throws, or goes on after a helper's finally. Move that try and its finally into a doFn of their own.`,
  );

/** The error for a replay that ends before its history does. */
export const diverged = (body: Title): TypeError =>
  mistake(
    `${inBlock(body)} ended sooner when it was replayed for another branch, so it depends on something that has changed. Move counters, random numbers and other effects out of the block.`,
  );
