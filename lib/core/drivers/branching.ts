// The driver for a monad that branches over data. It is `driveBinds`, but it records the objects that
// steps give, so that a replay can swap them for those it has rebuilt. See `answer-swapper.ts`.
import { diverged } from '../block.js';
import type { Body, Method, Yielded } from '../block.js';
import { closeStoppingAtSteps } from '../closing.js';
import type { Dictionary } from '../monad.js';
import type { StepResolver } from '../protocol.js';
import { AnswerSwapper } from '../replay/answer-swapper.js';
import type { Replay } from '../replay/continuation.js';
import { hasIdentity } from '../replay/parts.js';
import { ReplayableBlock } from '../replay/postponed-step.js';
import {
  answerOf,
  AnswerWithState,
  RecordedAnswer,
  RecordedStep,
  withoutSwaps,
} from '../replay/records.js';
import { driveBinds } from './binds.js';

/** A block that unwraps each `RecordedAnswer`, so that the user's code gets the plain answer. */
export class BranchingBlock extends ReplayableBlock {
  override resume(method: Method, value?: unknown, resolver?: StepResolver): Yielded {
    return super.resume(method, answerOf(value), resolver);
  }
}

const replayWithSwaps: Replay = (context, history) => {
  const block = context.start();
  const swapper = new AnswerSwapper(history);
  let yielded = block.resume('next');
  while (history && !swapper.isAtEnd) {
    if (yielded.done) throw diverged(block.body);
    const entry = swapper.nextEntry(yielded.value);
    if (!entry) {
      closeStoppingAtSteps(block);
      return replayWithSwaps(context, withoutSwaps(history));
    }
    yielded = block.resume(entry.method, entry.value);
  }
  return { block, yielded, history: swapper.history };
};

/** `M.bind`, with each object that the step gives recorded. */
function bindRecording(M: Dictionary, step: unknown, next: (value: unknown) => unknown): unknown {
  let recordedStep: RecordedStep | undefined;
  let answers = 0;
  return M.bind(step, (answer) => {
    const ordinal = answers++;
    if (!hasIdentity(answer)) return next(answer);
    return next(
      new RecordedAnswer(step, answer, ordinal, (recordedStep ??= new RecordedStep(step))),
    );
  });
}

/** The members of `M` that `driveBinds` uses, with a `bind` that wraps answers in records. */
const recording = (M: Dictionary): Dictionary => ({
  name: M.name,
  '~advice': M['~advice'],
  is: M.is?.bind(M),
  '~takes': M['~takes'],
  tailRec: M.tailRec?.bind(M),
  defer: M.defer?.bind(M),
  ensure: M.ensure?.bind(M),
  pure: (value) => M.pure(value),
  bind(step, erased: (answer: never) => unknown) {
    // `driveBinds` passes the value on unread, and `BranchingBlock` unwraps it.
    const next = erased as (value: unknown) => unknown;
    const withState = M['~withState'];
    if (!withState) return bindRecording(M, step, next);
    return withState((before) =>
      bindRecording(M, step, (value) =>
        withState((state) =>
          next(
            state !== before && hasIdentity(state)
              ? new AnswerWithState(value, state, before)
              : value,
          ),
        ),
      ),
    );
  },
});

/** `driveBinds`, with replays that swap recorded objects for rebuilt ones. */
export const driveBranches = (M: Dictionary, body: Body, BlockClass = BranchingBlock): Body =>
  M.branches === false
    ? driveBinds(M, body)
    : driveBinds(recording(M), body, BlockClass, replayWithSwaps);
