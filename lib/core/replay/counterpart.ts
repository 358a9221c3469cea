// A replayed block builds its objects anew. Given an object of the first run, it would find it
// unequal to its own locals, so it is given the one that stands in the same place of the new step.
import { isObject, isPlain } from '../inspect.js';

/** What a replayed step gives in place of the `answer` that it gave the first time. */
export type Recall = (answer: unknown, replayedStep: unknown) => unknown;

/** A part of a step as it was before the block went on, and so before it could change anything. */
interface Sketch {
  readonly value: unknown;
  /** What it held. Only the top of a step has this. */
  held?: readonly unknown[];
  /** The sketches of the first things that it held. */
  parts?: Sketch[];
}

/** A step has about this many sketches, so that a deep one costs no more than a shallow one. */
const SKETCHES = 32;
const SKETCH_WIDTH = 8;

/** Whether a rebuilt copy of `value` would be unequal to it. */
const hasIdentity = (value: unknown): boolean => isObject(value) || typeof value === 'symbol';

/** What the getters of an instance's class give. An instance with no fields shows nothing else. */
function readGetters(instance: object): unknown[] {
  const properties = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(instance));
  try {
    return Object.values(properties).map(({ get }) => get?.call(instance));
  } catch {
    return [];
  }
}

/** What a value holds. A field that is a getter is not called. */
function partsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (typeof value !== 'object' || value === null) return [];
  if (value instanceof Set || value instanceof Map) return [...value];
  if (value instanceof Date) return [+value];
  if (ArrayBuffer.isView(value)) {
    return [
      ...new Uint8Array(value.buffer, value.byteOffset, Math.min(value.byteLength, SKETCHES)),
    ];
  }
  const keys = Object.keys(value);
  if (keys.length === 0 && !isPlain(value)) return readGetters(value).filter(isPrimitiveData);
  return keys.map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

// A getter may make a new object on each call, without end.
const isPrimitiveData = (value: unknown): boolean => value !== undefined && !isObject(value);

/** Sketches a step, breadth-first. The first sketch is that of the whole step. */
function sketchesOf(step: unknown): [Sketch, ...Sketch[]] {
  const sketches: [Sketch, ...Sketch[]] = [{ value: step }];
  for (const sketch of sketches) {
    if (sketches.length >= SKETCHES) break;
    sketch.held = partsOf(sketch.value).slice();
    sketch.parts = Array.from(sketch.held.slice(0, SKETCH_WIDTH), (value) => ({ value }));
    sketches.push(...sketch.parts);
  }
  return sketches;
}

/** Whether `replayed` may be the sketched value, built again. */
function fits({ value, held, parts }: Sketch, replayed: unknown): boolean {
  if (Object.is(value, replayed)) return true;
  if (!hasIdentity(value) || !hasIdentity(replayed)) return false;
  if (!parts) return true;
  const now = partsOf(replayed);
  return now.length === held?.length && parts.every((part, index) => fits(part, now[index]));
}

/** Walks two steps side by side, and gives what the replayed one has where the first had `answer`. */
function locate(answer: unknown, sketches: [Sketch, ...Sketch[]], replayed: unknown): unknown {
  const pairs = new Map<unknown, unknown>().set([sketches[0].value], [replayed]);
  for (const [old, fresh] of pairs) {
    if (old === fresh) continue;
    const before = sketches.find(({ value }) => value === old)?.held ?? partsOf(old);
    const now = partsOf(fresh);
    if (now.includes(answer)) break;
    if (before.includes(answer)) return now[before.indexOf(answer)] ?? answer;
    before.forEach((part, index) => isObject(part) && pairs.set(part, now[index]));
  }
  return answer;
}

/**
 * Notes a step that is giving its `first` object. A step that comes out differently, as a
 * random one or a drained queue does, keeps its recorded answer. So does a primitive.
 */
export function record(step: unknown, first: unknown): Recall | undefined {
  if (!hasIdentity(first)) return undefined;
  const sketches = sketchesOf(step);
  return (answer, replayed) => {
    if (step === replayed || !fits(sketches[0], replayed)) return answer;
    const find = (part: unknown): unknown =>
      hasIdentity(part) ? locate(part, sketches, replayed) : part;
    // A Map makes a new pair for each entry.
    return replayed instanceof Map && Array.isArray(answer) ? answer.map(find) : find(answer);
  };
}
