// An impure step, such as a shuffle, may come out differently in a replay. An outline can prove that
// it has. It never speaks against a pure step, whatever its size, and its cost is bounded.
import { isObject } from '../inspect.js';
import { hasIdentity, partsOf } from './parts.js';

/** The top of a step, as it was before the block went on and could change it. */
export interface Outline {
  readonly value: unknown;
  length?: number | undefined;
  parts?: readonly unknown[] | undefined;
  /** The outlines of the objects among the first parts, at their indexes. */
  inner?: (Outline | undefined)[];
}

/** An outline follows the first `WIDTH` parts of each object, and about `SIZE` parts in all. */
const WIDTH = 8;
const SIZE = 32;

const lengthOf = (value: unknown): number | undefined =>
  Array.isArray(value) ? value.length : undefined;

/** Outlines a step, breadth-first. */
export function outlineOf(step: unknown): Outline {
  const whole: Outline = { value: step };
  if (!isObject(step)) return whole;
  const queue = [whole];
  let size = 1;
  for (const outline of queue) {
    if (size >= SIZE) break;
    outline.length = lengthOf(outline.value);
    outline.parts = partsOf(outline.value, WIDTH);
    outline.inner = [];
    for (let index = 0; index < Math.min(WIDTH, outline.parts?.length ?? 0); index++, size++) {
      const value = outline.parts?.[index];
      if (isObject(value)) queue.push((outline.inner[index] = { value }));
    }
  }
  return whole;
}

/** Whether `own` is surely not the outlined value, built again. */
export function differs({ value, length, parts, inner }: Outline, own: unknown): boolean {
  if (Object.is(value, own)) return false;
  if (!hasIdentity(value) || !hasIdentity(own)) return true;
  if (!parts) return false;
  const now = partsOf(own, WIDTH);
  if (now?.length !== parts.length || lengthOf(own) !== length) return true;
  return parts.some((part, index) => differs(inner?.[index] ?? { value: part }, now[index]));
}

/** The indexes that led to `part`, if it is in the outline. They hold even if the step has changed. */
export function pathIn({ value, inner = [] }: Outline, part: unknown): number[] | undefined {
  if (value === part) return [];
  for (const [index, outline] of inner.entries()) {
    const path = outline && pathIn(outline, part);
    if (path) return [index, ...path];
  }
  return undefined;
}
