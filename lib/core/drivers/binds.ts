// The whole idea of the library: a block is its steps, each bound to the rest of the block.
import type { Block, Body } from '../block.js';
import type { Dictionary } from '../monad.js';
import {
  closeIfNotContinued,
  continuationOf,
  replayRecorded,
  resumeOrReplay,
} from '../replay/continuation.js';
import type { Continuation, StopPoint } from '../replay/continuation.js';
import { ReplayableBlock } from '../replay/postponed-step.js';
import { done, loop } from '../tail-rec.js';

/** Up to this many steps are literally nested binds. Later ones go through `tailRec`. */
const NESTED_STEPS = 32;

/** `bind(step, (a) => bind(nextStep, (b) => … pure(result)))`. */
function nestBinds(M: Dictionary, rest: Continuation, depth = 0): unknown {
  if (depth >= NESTED_STEPS && M.tailRec) return M.tailRec(rest, (later) => bindOne(M, later));
  const point = rest();
  if (point.done) return M.pure(point.value);
  return bindStep(M, point, (later) => nestBinds(M, later, depth + 1));
}

/** The same as one iteration of `tailRec`, so that a long block needs no stack. */
function bindOne(M: Dictionary, rest: Continuation): unknown {
  const point = rest();
  if (point.done) return M.pure(done(point.value));
  return bindStep(M, point, (later) => M.pure(loop(later)));
}

/** Binds the step at which a block waits. With `ensure`, its `catch` and `finally` work too. */
function bindStep(M: Dictionary, point: StopPoint, goOn: (rest: Continuation) => unknown): unknown {
  const bind = (): unknown =>
    M.bind(point.value, (answer) => goOn(continuationOf(point, 'next', answer)));
  if (!M.ensure) return bind();

  const recover = (exception: unknown): unknown => goOn(continuationOf(point, 'throw', exception));
  const close = (withSteps?: boolean): unknown =>
    withSteps && point.block
      ? nestBinds(M, continuationOf(point, 'return'))
      : closeIfNotContinued(point);
  return M.ensure(bind, close, recover);
}

/** The driver for any dictionary. A monad that needs more passes its own `Block` and replay. */
export const driveBinds = (
  M: Dictionary,
  body: Body,
  BlockClass = ReplayableBlock,
  replay = replayRecorded,
): Body =>
  function (...args) {
    const start = (): Block => new BlockClass(body, body.apply(this, args));
    const run = (): unknown => nestBinds(M, () => resumeOrReplay({ M, start, replay }));
    return M.defer ? M.defer(run) : run();
  };
