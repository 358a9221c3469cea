// Control flow that is built from the instructions.
import { watch } from './instruction.js';
import type { Ending, Fail, Instruction, Throw, Watch } from './instruction.js';
import { suppress } from './suppressed.js';

/** Runs `source`, and on success what `next` makes of its value. */
export const onSuccess = <Runner>(
  source: Instruction<Runner>,
  next: (value: unknown) => Instruction<Runner>,
): Watch<Runner> =>
  watch(source, (ending) => (ending.kind === 'succeed' ? next(ending.value) : ending));

/** Runs `source`, and on failure what `recover` makes of its error. */
export const onFailure = <Runner>(
  source: Instruction<Runner>,
  recover: (error: unknown, failure: Fail) => Instruction<Runner>,
): Watch<Runner> =>
  watch(source, (ending) => (ending.kind === 'fail' ? recover(ending.error, ending) : ending));

/** Runs `source` so that no abort can stop it. */
export const shield = <Runner>(source: Instruction<Runner>): Watch<Runner> =>
  watch(source, (ending) => ending, true);

/** The exception that an ending has, if any. */
export function thrownIn(ending: Ending | undefined): Throw | undefined {
  if (ending?.kind === 'stop') return ending.thrown;
  return ending?.kind === 'throw' ? ending : undefined;
}

/**
 * How work ends, given how it had ended `before` its cleanup and how the `cleanup` ended. As in nested
 * `finally` blocks, a cleanup that does not succeed replaces the earlier ending. But a failure never
 * replaces an exception or a stop, and a stop stays a stop, which carries the exception.
 */
export function afterCleanup(before: Ending, cleanup: Ending): Ending {
  if (cleanup.kind === 'succeed') return before;
  if (before.kind === 'succeed' || before.kind === 'fail') return cleanup;
  if (cleanup.kind === 'fail') return before;
  const [earlier, later] = [thrownIn(before), thrownIn(cleanup)];
  const thrown = earlier && later ? suppress(later, [earlier.exception]) : (later ?? earlier);
  return thrown && before.kind === 'throw' && cleanup.kind === 'throw'
    ? thrown
    : { kind: 'stop', thrown };
}

/** Runs `cleanup` uninterrupted after work that has come to `ending`. */
export const cleanUp = <Runner>(ending: Ending, cleanup: Instruction<Runner>): Watch<Runner> =>
  watch(cleanup, (cleaned) => afterCleanup(ending, cleaned), true);
