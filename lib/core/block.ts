import { endlessError } from './closing.js';
import { inBlock, mistake } from './errors.js';
import type { NamedBody } from './errors.js';
import { fieldOf, monadOf, phrase } from './inspect.js';
import { NO_RESOLVER, running } from './protocol.js';
import type { StepResolver } from './protocol.js';

/** The generator function of a block, with its types erased. */
export type Body = (this: unknown, ...args: unknown[]) => unknown;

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

/** Returns what `body` gave, or throws if that is not a synchronous iterator. */
export function checkIterator(body: NamedBody, got: unknown): Methods {
  const isAsync = fieldOf(got, Symbol.asyncIterator);
  // It has a `next`, and the other two are optional.
  if (fieldOf(got, 'next') && !isAsync && !monadOf(got)) return got as Methods;
  throw mistake(
    isAsync
      ? `${inBlock(body)} is an async function*, which its monad cannot run. Leave out async, or use a block of Task or promised(M).`
      : `the body of ${inBlock(body)} is not a generator: it returned ${phrase(got)}. Write function* () { … }.`,
  );
}

/** A block whose body has been called. */
export class Block {
  private closeAttempts = 0;

  constructor(
    readonly body: NamedBody,
    private readonly iterator: unknown,
    private readonly methods: Methods = sharedMethods(body) ?? checkIterator(body, iterator),
  ) {}

  /** Runs the block up to its next step that `resolver` does not answer. */
  resume(method: Method, value?: unknown, resolver: StepResolver = NO_RESOLVER): Yielded {
    const { iterator, methods } = this;
    const outer = running.driver;
    running.driver = resolver;
    try {
      // `methods[method]` is slow, so the usual case names `next` directly.
      if (method === 'next') return methods.next.call(iterator, value);
      const endless = method === 'return' && endlessError(++this.closeAttempts, this.body);
      if (endless) throw endless;
      // A hand-written iterator may lack `throw` or `return`. Without `throw` it cannot catch, so it is
      // closed and the exception goes on. Otherwise the block would seem to have returned normally.
      const yielded = (methods[method] ?? methods.return)?.call(iterator, value);
      if (method === 'throw' && !methods.throw) throw value;
      return yielded ?? { done: true, value };
    } finally {
      running.driver = outer;
    }
  }
}

/** The error for a replayed block that ends before it has taken all of its recorded steps. */
export const diverged = (body: NamedBody): TypeError =>
  mistake(
    `${inBlock(body)} ended sooner when it was replayed for another branch, so it depends on something that has changed. Move counters, random numbers and other effects out of the block, or into a $.once step.`,
  );
