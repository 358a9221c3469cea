import { mistake, monadOf, probe, wrongStep } from './errors.js';
import type { Dictionary } from './monad.js';
import { running } from './step.js';

/** A block's body, its types erased. */
export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** Turns a body into the function that runs it in `M`. */
export type Driver = (M: Dictionary, body: Body) => Body;

/** The ways to resume a generator. */
export type Method = 'next' | 'throw' | 'return';

/** Where a block has stopped: at a step, or at its end. */
export interface Stop {
  readonly done?: boolean;
  readonly value: unknown;
}

/** The methods of a generator-like iterator. */
export interface Methods {
  next(value?: unknown): Stop;
  throw?(value?: unknown): Stop;
  return?(value?: unknown): Stop;
}

/** A started block. Calling it resumes the generator, with `driver` marked as running. */
export type Block = (method: Method, value?: unknown, driver?: unknown) => Stop;

const generatorFunction: { prototype: Methods } = /* @__PURE__ */ Object.getPrototypeOf(
  function* () {},
);

/**
 * The methods that all generators share, if `body` is a `function*`. V8 gives each new generator
 * function a new prototype, and looking `next` up through it doubles the cost of an inline block.
 */
export const sharedMethods = (body: Body): Methods | undefined =>
  Object.getPrototypeOf(body) === generatorFunction ? generatorFunction.prototype : undefined;

/** Throws unless what a body returned is a synchronous iterator. */
export function checkIterator(iterator: unknown): Methods {
  const isAsync = probe(iterator)[Symbol.asyncIterator];
  if (isAsync || monadOf(iterator) || typeof probe(iterator).next !== 'function') {
    throw mistake(
      'an iterator',
      iterator,
      isAsync ? 'Use a Task block' : 'Write the block as function*',
    );
  }
  // Checked just above.
  return iterator as Methods;
}

/** Resumes an iterator, with `driver` marked as running. */
export function resumeWith(
  iterator: unknown,
  methods: Methods,
  method: Method,
  value?: unknown,
  driver: unknown = '',
): Stop {
  const outer = running.driver;
  running.driver = driver;
  try {
    // A computed lookup is slow, so the usual case has its own.
    if (method === 'next') return methods.next.call(iterator, value);
    // A hand-written iterator may lack `throw` or `return`.
    const stop = (methods[method] ?? methods.return)?.call(iterator, value);
    if (method === 'throw' && !methods.throw) throw value;
    return stop ?? { done: true, value };
  } finally {
    running.driver = outer;
  }
}

/** Wraps an iterator as a block. */
export const toBlock =
  (iterator: unknown, methods: Methods): Block =>
  (method, value, driver) =>
    resumeWith(iterator, methods, method, value, driver);

/** Calls `body`, which runs none of a generator's code yet. */
export function startBlock(
  body: Body,
  self: unknown,
  args: unknown[],
  shared = sharedMethods(body),
): Block {
  const iterator = body.apply(self, args);
  return toBlock(iterator, shared ?? checkIterator(iterator));
}

/** Runs every `finally` of a block, refusing their steps, then throws `error` if there is one. */
export function closeBlock(block: Block, error?: Error): void {
  for (let stop; !(stop = block('return')).done;) {
    error ??= stepInFinally(stop);
  }
  if (error) throw error;
}

/** Closes the block and throws, unless `step` belongs to `M`. */
export function checkStep(M: Dictionary, block: Block, step: unknown): void {
  if (M.is && !M.is(step)) closeBlock(block, wrongStep(M.name, step));
}

/** The error for a step that a block takes while it is being closed. */
export const stepInFinally = (stop: Stop): TypeError =>
  mistake('no step in finally', stop.value, 'Move it out');

/** The error for a replay that ends before its history does. */
export const diverged = (stop: Stop): TypeError =>
  mistake('a step in replay', stop.value, 'The block diverged; keep it pure');
