// A replayed block builds its objects anew. Given an object of the first run, it would find it
// unequal to its own locals, so it is given the one that stands in the same place of the new step.
import { isObject } from '../inspect.js';

/** What a replayed step gives in place of the `answer` that it gave the first time. */
export type Recall = (answer: unknown, replayedStep: unknown) => unknown;

/** The top of a step as it was before the block went on, and so before it could change anything. */
interface Sketch {
  readonly value: unknown;
  size?: number;
  parts?: Sketch[];
}

/** A sketch holds about this many values, so that a large step costs no more than a small one. */
const SKETCH_SIZE = 32;
const SKETCH_WIDTH = 8;

/** Whether a rebuilt copy of `value` would be unequal to it. */
const hasIdentity = (value: unknown): boolean => isObject(value) || typeof value === 'symbol';

/** What a value holds. No getter is called. */
function partsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return [...value];
  if (value instanceof Date) return [+value];
  if (!isObject(value) || ArrayBuffer.isView(value)) return [];
  return Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

/** Sketches a step, breadth-first. */
function sketchOf(step: unknown): Sketch {
  const root = { value: step };
  const sketches: Sketch[] = [root];
  for (const sketch of sketches) {
    if (sketches.length >= SKETCH_SIZE) break;
    const parts = partsOf(sketch.value);
    sketch.size = parts.length;
    sketch.parts = Array.from(parts.slice(0, SKETCH_WIDTH), (value) => ({ value }));
    sketches.push(...sketch.parts);
  }
  return root;
}

function fits({ value, size, parts }: Sketch, replayed: unknown): boolean {
  if (Object.is(value, replayed)) return true;
  if (!hasIdentity(value) || !hasIdentity(replayed)) return false;
  if (!parts) return true;
  const now = partsOf(replayed);
  return now.length === size && parts.every((part, index) => fits(part, now[index]));
}

/** Walks two steps side by side, and gives what the second has where the first has `answer`. */
function locate(answer: unknown, first: unknown, second: unknown): unknown {
  const pairs = new Map<unknown, unknown>().set([first], [second]);
  for (const [old, fresh] of pairs) {
    if (old === fresh) continue;
    const [before, now] = [partsOf(old), partsOf(fresh)];
    if (now.includes(answer)) break;
    if (before.includes(answer)) return now[before.indexOf(answer)] ?? answer;
    before.forEach((part, index) => isObject(part) && pairs.set(part, now[index]));
  }
  return answer;
}

/**
 * What the `replayed` step gives in place of the recorded `answer`. A step that has come out
 * differently, as a random one or a drained queue does, keeps its recorded answer.
 */
function counterpart(answer: unknown, step: Sketch, replayed: unknown): unknown {
  if (!hasIdentity(answer) || step.value === replayed || !fits(step, replayed)) return answer;
  const find = (part: unknown): unknown =>
    hasIdentity(part) ? locate(part, step.value, replayed) : part;
  // A Map makes a new pair for each entry.
  return replayed instanceof Map && Array.isArray(answer) ? answer.map(find) : find(answer);
}

/** The `'~record'` of a dictionary whose values are data. Primitives need no record. */
export function record(step: unknown, answer: unknown): Recall | undefined {
  if (!hasIdentity(answer)) return undefined;
  const sketch = sketchOf(step);
  return (recorded, replayed) => counterpart(recorded, sketch, replayed);
}
