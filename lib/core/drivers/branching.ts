// The general driver, for a monad that branches over data: a replay gets its own run's objects.
import { Block, diverged } from '../block.js';
import type { Body, Method, Yielded } from '../block.js';
import { closeIgnoringSteps } from '../closing.js';
import type { Dictionary } from '../monad.js';
import type { StepResolver } from '../protocol.js';
import { hasIdentity } from '../replay/parts.js';
import type { Replay } from '../replay/point.js';
import { answerOf, Given, pin, Recall, Source, WithState } from '../replay/recall.js';
import { driveBinds } from './binds.js';

/** A block that is resumed with the answer in each recorded value. */
export class BranchingBlock extends Block {
  override resume(method: Method, value?: unknown, resolver?: StepResolver): Yielded {
    return super.resume(method, answerOf(value), resolver);
  }
}

const replayOwn: Replay = (run, history) => {
  const block = run.start();
  const recall = new Recall(history);
  let yielded = block.resume('next');
  while (history && !recall.isOver) {
    if (yielded.done) throw diverged(block.body);
    const input = recall.next(yielded.value);
    if (!input) {
      closeIgnoringSteps(block);
      return replayOwn(run, pin(history));
    }
    yielded = block.resume(input.method, input.value);
  }
  return { block, yielded, input: recall.latest };
};

/** `M.bind`, with each object that the step gives recorded. */
function bindRecording(M: Dictionary, step: unknown, next: (value: unknown) => unknown): unknown {
  let source: Source | undefined;
  let answers = 0;
  return M.bind(step, (answer) => {
    const ordinal = answers++;
    if (!hasIdentity(answer)) return next(answer);
    return next(new Given(step, answer, ordinal, (source ??= new Source(step))));
  });
}

/** What the driver uses of `M`, with a `bind` that records. The driver passes a record on unread. */
const recording = (M: Dictionary): Dictionary => ({
  name: M.name,
  '~advice': M['~advice'],
  is: M.is?.bind(M),
  tailRec: M.tailRec?.bind(M),
  defer: M.defer?.bind(M),
  ensure: M.ensure?.bind(M),
  pure: (value) => M.pure(value),
  bind(step, erased: (answer: never) => unknown) {
    // `BranchingBlock` opens whatever the driver is handed.
    const next = erased as (value: unknown) => unknown;
    const withState = M['~withState'];
    if (!withState) return bindRecording(M, step, next);
    return withState((before) =>
      bindRecording(M, step, (value) =>
        withState((state) =>
          next(
            state !== before && hasIdentity(state) ? new WithState(value, state, before) : value,
          ),
        ),
      ),
    );
  },
});

/** `driveBinds`, with that recording. */
export const driveBranches = (M: Dictionary, body: Body, Started = BranchingBlock): Body =>
  M.branches === false ? driveBinds(M, body) : driveBinds(recording(M), body, Started, replayOwn);
