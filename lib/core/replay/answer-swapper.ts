// A replay builds the block's objects again, so a recorded object would not equal any of its locals:
//
//   do_(List, function* ($) {
//     const teams = [{}, {}];
//     return teams.indexOf(yield* $(teams));
//   });
//
// This must give [0, 1], and not [0, -1]. So a replay swaps each recorded object for the one at the same
// location of its rebuilt step. It has to keep the recorded object if the step is a `$.once`, hides the
// object, or is impure (see `snapshot.ts`). The invariant:
//
//   Nothing that a replay keeps holds an object that it has swapped.
//
// If a replay would break it (see `alias-check.ts` and `once-items.ts`), the driver discards that replay, and replays the
// history `withoutSwaps`. The steps up to there then give the recorded objects, which belong together.
import { AliasCheck } from './alias-check.js';
import type { AnsweredStep } from './alias-check.js';
import { locateAnswer, objectAt } from './answer-location.js';
import type { AnswerLocation } from './answer-location.js';
import type { HistoryEntry } from './continuation.js';
import { holdsAny } from './once-items.js';
import { hasIdentity } from './parts.js';
import { PostponedStep } from './postponed-step.js';
import { AnswerWithState, RecordedAnswer } from './records.js';
import { differs } from './snapshot.js';

/** Passed in place of a step's array when the replay has rebuilt only the item that it takes. */
export class SingleItemStep {
  constructor(readonly item: unknown) {}
}

/** Leaves out the rest of the step, so that `AliasCheck` compares only the answers. */
const answerOnly = ({ answer }: AnsweredStep): AnsweredStep => ({ step: answer, answer });

/** Feeds a history to one replay, and swaps the objects in it for those that the replay has rebuilt. */
export class AnswerSwapper {
  /** The entries given so far, with the objects of this replay. */
  history: HistoryEntry | undefined = undefined;
  /** The entries still to give, newest first. The oldest, at index `noSwapsFrom` and above, are not swapped. */
  private readonly pending: HistoryEntry[] = [];
  private noSwapsFrom = Infinity;
  private hasAliasInOnceItem = false;
  private aliasCheck: AliasCheck | undefined = undefined;

  constructor(recorded: HistoryEntry | undefined) {
    for (let entry = recorded; entry; entry = entry.previous) {
      if (entry.forbidsSwaps) this.noSwapsFrom = Math.min(this.noSwapsFrom, this.pending.length);
      this.pending.push(entry);
    }
  }

  get isAtEnd(): boolean {
    return this.pending.length === 0;
  }

  /** The entry for the step that the replay has just rebuilt, or `undefined` if it must be discarded. */
  nextEntry(step: unknown): HistoryEntry | undefined {
    const entry = this.pending.pop();
    if (!entry) return undefined;
    const maySwap = this.pending.length < this.noSwapsFrom;
    const value = maySwap ? this.valueFor(entry.value, step) : entry.value;
    const isSame = value === entry.value && this.history === entry.previous;
    this.history = isSame ? entry : { method: entry.method, value, previous: this.history };
    return this.hasAliasInOnceItem || this.aliasCheck?.mayHaveAlias() ? undefined : this.history;
  }

  /** Whether the item of a `$.once` step holds an object that this replay has swapped. See `once-items.ts`. */
  isSwappedIn(item: unknown, step: { clearedParts?: WeakSet<object> | undefined }): boolean {
    if (!this.aliasCheck || step.clearedParts?.has(Object(item))) return false;
    return holdsAny(item, this.aliasCheck.swappedObjects(), (step.clearedParts ??= new WeakSet()));
  }

  /** What this replay's history has in place of the recorded `value`. */
  private valueFor(value: unknown, step: unknown): unknown {
    if (value instanceof RecordedAnswer) return this.swapOrKeep(value, step);
    if (!(value instanceof AnswerWithState)) return value;
    (this.aliasCheck ??= new AliasCheck()).noteKept(value.state, value.stateBefore);
    return new AnswerWithState(this.valueFor(value.value, step), value.state, value.stateBefore);
  }

  /** An answer is one of three things: shared by all runs, swapped for its rebuilt copy, or kept. */
  private swapOrKeep(recorded: RecordedAnswer, step: unknown): RecordedAnswer {
    if (step instanceof PostponedStep) {
      this.hasAliasInOnceItem = this.isSwappedIn(recorded.answer, recorded.recordedStep);
      return recorded;
    }
    if (step instanceof SingleItemStep) {
      const isShared = step.item === recorded.answer;
      return isShared
        ? recorded
        : this.swap(recorded, step, step.item, { indexes: [recorded.ordinal] });
    }

    const { recordedStep } = recorded;
    const location = (recorded.location ??= locateAnswer(recorded, recordedStep.snapshot, step));
    if (location === 'shared') return recorded;
    if (location === 'hidden') return this.keep(recorded);

    const rebuilt = objectAt(step, location);
    if (rebuilt === recorded.answer) return recorded;
    // This time the step has no object there, as when it empties a queue.
    if (!hasIdentity(rebuilt)) return this.keep(recorded);

    recordedStep.isImpure ||= differs(recordedStep.snapshot, step);
    return recordedStep.isImpure
      ? this.keep(recorded)
      : this.swap(recorded, step, rebuilt, location);
  }

  /** Gives the block an object of an earlier run. */
  private keep(recorded: RecordedAnswer): RecordedAnswer {
    (this.aliasCheck ??= new AliasCheck()).noteKept(recorded.answer);
    return recorded;
  }

  /** Gives the block `answer`, which this replay has rebuilt, in place of the recorded one. */
  private swap(
    recorded: RecordedAnswer,
    step: unknown,
    answer: unknown,
    location: AnswerLocation,
  ): RecordedAnswer {
    const rebuilt = new RecordedAnswer(step, answer, recorded.ordinal, recorded.recordedStep);
    rebuilt.location = location;
    const aliasCheck = (this.aliasCheck ??= new AliasCheck());
    if (step instanceof SingleItemStep || recorded.step instanceof SingleItemStep)
      aliasCheck.noteSwapped(answerOnly(recorded), answerOnly(rebuilt));
    else aliasCheck.noteSwapped(recorded, rebuilt);
    return rebuilt;
  }
}
