// A replay evaluates every earlier step again, and a step may be another List block. One rule keeps
// recursion from repeating whole searches:
//
//   In a replay, a nested block that was a step runs only the path of the answer that the branch
//   takes. If its caller reads the other answers, that caller gets all of them from then on.
//
// This file has what a nested search records for that.
import { snapshotOf } from '../../core/replay/snapshot.js';
import type { Snapshot } from '../../core/replay/snapshot.js';
import type { Call } from './call.js';

/** The item that a path takes from one step. */
export interface Picked {
  readonly index: number;
  /** The search that gave the step, if a nested block did. */
  readonly nested: Nested | undefined;
}

/** A pick on record, linked to those before it. Paths share their beginnings. */
export interface Turn extends Picked {
  readonly item: unknown;
  /** Only an object needs one, since the block cannot change a primitive. */
  readonly snapshot: Snapshot | undefined;
  readonly previous: Turn | undefined;
}

/** A search that ran inside a block. Its three arrays have one entry for each answer. */
export class Nested {
  readonly answers: unknown[] = [];
  readonly lastTurns: (Turn | undefined)[] = [];
  /** Empty until the search becomes a step, which most large ones never do. */
  snapshots: readonly Snapshot[] = [];
  /** Set once one path has turned out not to be enough. */
  runsInFull = false;

  constructor(
    readonly call: Call,
    /** How many nested blocks that run had called before. */
    readonly callNumber: number,
  ) {}

  /** Snapshots the answers, before the caller gets one and can change it. */
  becomeStep(): void {
    this.snapshots = this.answers.map(snapshotOf);
  }

  /** The turns that led to an answer, from the first. */
  turnsTo(index: number): Turn[] {
    const turns = [];
    for (let turn = this.lastTurns[index]; turn; turn = turn.previous) turns.push(turn);
    return turns.reverse();
  }
}
