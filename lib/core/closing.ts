// How a block is closed once a step has failed:
//
//   The driver calls the generator's `return`, so that each `finally` runs and no `catch` does. If a
//   `finally` stops at a step that fails too, that failure replaces the first, and the driver calls
//   `return` again. The error for the first wrong step is thrown at the end, unless a `finally` throws.
//
//   do_(Result, function* () {
//     try {
//       try { yield* err('first'); } finally { yield* err('second'); }
//     } finally { unlock(); }
//   });
//
// This calls `unlock` and gives `err('second')`. A monad that cannot run a step in `finally` refuses it.
// `BlockRun` follows the same rule with `afterCleanup`, since a machine also has aborts. An exception does
// not close a block. It is thrown in at the step, so a step that fails in `finally` does replace it.
import { inBlock, mistake, wrongStep } from './errors.js';
import type { NamedMonad, NamedBody } from './errors.js';
import { running, SUSPEND } from './protocol.js';

/** What closing needs of a `Block`. */
interface Closable {
  readonly body: NamedBody;
  resume(method: 'return'): { readonly done?: boolean };
}

/** `for (;;) try { yield* err('no'); } finally { continue; }` undoes every `return`, so there is a limit. */
export const MOST_CLOSE_ATTEMPTS = 1000;

/** The error that ends a block after too many `attempts` to close it, or `undefined` until then. */
export const endlessError = (attempts: number, body: NamedBody): TypeError | undefined =>
  attempts > MOST_CLOSE_ATTEMPTS
    ? mistake(
        `${inBlock(body)} was closed but keeps running, because a loop in it catches what a finally throws, or goes on after a helper's finally. Move that try and its finally into a doFn of their own.`,
      )
    : undefined;

/** The error for a step that a block takes while it is being closed. */
export const stepInFinally = (body: NamedBody): TypeError =>
  mistake(
    `${inBlock(body)} took a step in finally after a failure, which its monad cannot run. Move the step after the try, where only a success reaches it. In resultT, also take it in M.orElse, and then fail again.`,
  );

/** Runs each `finally` up to its first step, and says whether any had a step. */
export function closeStoppingAtSteps(block: Closable): boolean {
  let hasSteps = false;
  while (!block.resume('return').done) hasSteps = true;
  return hasSteps;
}

/** Closes a block whose `finally` may take no step. It throws `error` if given, and `stepInFinally` for a step. */
export function closeRefusingSteps(block: Closable, error?: Error): void {
  const hasSteps = closeStoppingAtSteps(block);
  if (error) throw error;
  if (hasSteps) throw stepInFinally(block.body);
}

/** How a block ends whose `finally` may take steps. Its driver runs those that succeed. */
export class Closing {
  /** A failure may be any value, even `undefined`, so `SUSPEND` stands for none. */
  private failure: unknown = SUSPEND;
  private wrongStepError: Error | undefined = undefined;

  constructor(
    private readonly M: NamedMonad,
    private readonly body: NamedBody,
  ) {}

  /** Notes a step that did not succeed: a failure of the monad, or else a wrong step. */
  stopAt(step: unknown, isFailure: boolean): void {
    if (isFailure) this.failure = step;
    else this.wrongStepError ??= wrongStep(this.M, step, inBlock(this.body));
  }

  /** While failures are traced, what to pass to `return`. `isEager` is true for a block of `promised`. */
  traceToken(blockStart: number, isEager?: boolean): unknown {
    return this.wrongStepError
      ? undefined
      : running.tracer?.token(this.failure, blockStart, isEager);
  }

  /** Gives the last failure, or throws for the first wrong step. */
  end(): unknown {
    if (this.wrongStepError) throw this.wrongStepError;
    return this.failure;
  }
}
