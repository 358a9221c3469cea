// A replay evaluates every earlier step again, and a step may be a whole search:
//
//   const bits = doFn(List, function* (n) {
//     if (n === 0) return '';
//     return (yield* $(bits(n - 1))) + (yield* $(['0', '1']));
//   });
//
// If each branch searched `bits(n - 1)` again, the 32 answers of `bits(5)` would take over 80,000 starts
// of the block. With this rule they take under 400:
//
//   In a replay, a nested block that was a step runs only the path of the answer that the branch
//   takes. If its caller reads the other answers, that caller gets all of them from then on.
//
// This file has what a nested search records for that. `path-resolver.ts` runs the single path, and
// `answers-proxy.ts` notices a read of the other answers.
import { snapshotOf } from '../../core/replay/snapshot.js';
import type { Snapshot } from '../../core/replay/snapshot.js';
import type { ListCall } from './call.js';

/** Whether a step is `$(array)`, a `$.once`, or a `$.once` whose function threw the step's only item. */
export type StepKind = 'plain' | 'once' | 'thrown';

/** The item that a path takes from one step. */
export interface ChosenItem {
  readonly kind: StepKind;
  readonly index: number;
  readonly item: unknown;
  /** The search that gave the step, if a nested block did. */
  readonly nested: NestedSearch | undefined;
  /** How many nested blocks the run had called by this step. A run that skips a `$.once` counts on from it. */
  readonly callsSoFar: number;
}

/** A choice on a recorded path, linked to those before it. Paths share their beginnings. */
export interface RecordedChoice extends ChosenItem {
  /** Only an object needs one, since the block cannot change a primitive. */
  readonly snapshot: Snapshot | undefined;
  readonly previous: RecordedChoice | undefined;
}

/** A search that ran inside a block. Its three arrays have one entry for each answer. */
export class NestedSearch {
  readonly answers: unknown[] = [];
  readonly lastChoices: (RecordedChoice | undefined)[] = [];
  /** Empty until the search becomes a step, which most large ones never do. */
  snapshots: readonly Snapshot[] = [];
  /** Set once running a single path has proved unreliable. Replays then run the whole search. */
  runsInFull = false;

  constructor(
    readonly call: ListCall,
    /** How many nested blocks the calling run had called before. A replay finds this search by it. */
    readonly callNumber: number,
  ) {}

  /** Called when the array becomes a step, before the caller gets an answer and can change it. */
  snapshotAnswers(): void {
    this.snapshots = this.answers.map(snapshotOf);
  }

  /** The choices that led to an answer, from the first. */
  choicesTo(index: number): RecordedChoice[] {
    const choices = [];
    for (let choice = this.lastChoices[index]; choice; choice = choice.previous)
      choices.push(choice);
    return choices.reverse();
  }
}
