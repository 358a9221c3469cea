// A generated program is JavaScript text, so a failure can be pasted into a spec.
import type { Package } from './builds.js';

/** What a program does that an entry of `differences.ts` depends on. */
export type Trait =
  | 'reads on some calls only'
  | 'reads the length of a do_ block'
  | 'clones a cached array'
  | 'compares a local with a hidden item';

/** Two function bodies that should return the same. Both can use `pkg` and call `started(name)`. */
export interface Program {
  readonly source: string;
  /** The same program with nested binds in place of blocks, or plain objects in place of Results. */
  readonly reference: string;
  readonly traits: readonly Trait[];
}

/** What one build made of a program. */
export interface Outcome {
  /** The result as JSON, or the exception. It is `undefined` if the blocks started too often. */
  readonly answer: string | undefined;
  /** How often each block started, by its name. */
  readonly starts: ReadonlyMap<string, number>;
  readonly totalStarts: number;
}

/** Runs a function body, and stops it once its blocks have started more than `mostStarts` times. */
export function run(body: string, pkg: Package, mostStarts: number): Outcome {
  const starts = new Map<string, number>();
  let totalStarts = 0;
  const started = (name: string): void => {
    starts.set(name, (starts.get(name) ?? 0) + 1);
    if (++totalStarts > mostStarts) throw 'too many starts';
  };
  const program = new Function('pkg', 'started', `'use strict';\n${body}`);
  let answer;
  try {
    answer = JSON.stringify(program(pkg, started));
  } catch (exception) {
    answer = `throws ${exception}`;
  }
  return { answer: totalStarts > mostStarts ? undefined : answer, starts, totalStarts };
}
