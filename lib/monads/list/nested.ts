// A replay evaluates every earlier step again, and a step may be another List block. One rule keeps
// recursion from repeating whole searches:
//
//   In a replay, a nested block that was a step runs only the path of the answer that the branch
//   takes. If anything else looks at its answers, it runs in full.
//
// This file has what a nested search records for that.
import type { Outline } from '../../core/replay/outline.js';

/** The item that a path takes from one step. */
export interface Picked {
  readonly index: number;
  /** The search that gave the step, if a nested block did. */
  readonly nested: Nested | undefined;
}

/** A pick on record, linked to those before it. Paths share their beginnings. */
export interface Turn extends Picked {
  readonly outline: Outline;
  readonly previous: Turn | undefined;
}

/** An answer, and the path that led to it. */
export interface Route {
  readonly answer: unknown;
  readonly outline: Outline;
  readonly last: Turn | undefined;
}

/** A search that ran inside a block. */
export class Nested {
  readonly routes: Route[] = [];
  /** Set once one path has turned out not to be enough. */
  runsInFull = false;

  /** `call` is how many nested blocks that run had called before, which a replay repeats. */
  constructor(readonly call: number) {}
}

/** The turns of a route, from the first. */
export function turnsOf(route: Route): Turn[] {
  const turns = [];
  for (let turn = route.last; turn; turn = turn.previous) turns.push(turn);
  return turns.reverse();
}
