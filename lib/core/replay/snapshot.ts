// An impure step, such as a shuffle, comes out differently in a replay:
//
//   let id = 0;
//   do_(List, function* ($) {
//     const ticket = yield* $([{ id: id++ }]);
//     return (yield* $(['a', 'b'])) + ticket.id;
//   });
//
// This must give ['a0', 'b0'], so the replay must not swap `ticket` for the one that it builds, whose id
// is 1. It finds that out by comparing its step with a snapshot of the recorded step. A snapshot has a
// bounded size, so `differs` may miss a change, but it never reports one for a deterministic step.
import { isObject } from '../inspect.js';
import { hasIdentity, partsOf } from './parts.js';

/** A copy of the first parts of a value, taken before the block could change them. */
export interface Snapshot {
  readonly value: unknown;
  /** The whole length of an array, of which `parts` has only the start. */
  length?: number | undefined;
  parts?: readonly unknown[] | undefined;
  /** The snapshots of the objects in `parts`, at the same indexes. */
  inner?: (Snapshot | undefined)[];
}

/** A snapshot copies the first `WIDTH` parts of each object, and about `SIZE` parts in all. */
const WIDTH = 8;
const SIZE = 32;

const lengthOf = (value: unknown): number | undefined =>
  Array.isArray(value) ? value.length : undefined;

/** Takes a snapshot of a step or an answer, breadth-first. */
export function snapshotOf(step: unknown): Snapshot {
  const whole: Snapshot = { value: step };
  if (!isObject(step)) return whole;
  const queue = [whole];
  let size = 1;
  for (const snapshot of queue) {
    if (size >= SIZE) break;
    snapshot.length = lengthOf(snapshot.value);
    snapshot.parts = partsOf(snapshot.value, WIDTH);
    snapshot.inner = [];
    for (let index = 0; index < Math.min(WIDTH, snapshot.parts?.length ?? 0); index++, size++) {
      const value = snapshot.parts?.[index];
      if (isObject(value)) queue.push((snapshot.inner[index] = { value }));
    }
  }
  return whole;
}

/** Whether `rebuilt` is certainly not an equal copy of the value in the snapshot. */
export function differs({ value, length, parts, inner }: Snapshot, rebuilt: unknown): boolean {
  if (Object.is(value, rebuilt)) return false;
  if (!hasIdentity(value) || !hasIdentity(rebuilt)) return true;
  if (!parts) return false;
  const rebuiltParts = partsOf(rebuilt, WIDTH);
  if (rebuiltParts?.length !== parts.length || lengthOf(rebuilt) !== length) return true;
  return parts.some((part, index) =>
    differs(inner?.[index] ?? { value: part }, rebuiltParts[index]),
  );
}

/** The indexes that led to `part` when the snapshot was taken, if the snapshot has it. */
export function pathIn({ value, inner = [] }: Snapshot, part: unknown): number[] | undefined {
  if (value === part) return [];
  for (const [index, snapshot] of inner.entries()) {
    const path = snapshot && pathIn(snapshot, part);
    if (path) return [index, ...path];
  }
  return undefined;
}
