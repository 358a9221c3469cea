// Reads what an object holds as data. No getter, method or iterator of the user's is called.
import { isObject, isPlain } from '../inspect.js';

/** Whether a rebuilt copy of `value` would be unequal to it. */
export const hasIdentity = (value: unknown): boolean =>
  isObject(value) || typeof value === 'symbol';

/** Listing a record's keys takes them all, so a bounded read skips one with more than this. */
const MOST_FIELDS = 1000;
/** The records known to have too many fields, whose keys need not be listed again. */
const wideRecords = /* @__PURE__ */ new WeakSet<object>();

function fieldsOf(record: object, isBounded: boolean): unknown[] | undefined {
  if (isBounded && wideRecords.has(record)) return undefined;
  const keys = Object.keys(record);
  if (isBounded && keys.length > MOST_FIELDS) return void wideRecords.add(record);
  // An instance without keys probably keeps its contents in private fields.
  if (keys.length === 0 && !isPlain(record)) return undefined;
  return keys.map((key) => Object.getOwnPropertyDescriptor(record, key)?.value);
}

function first(items: Iterable<unknown>, most: number): unknown[] {
  const taken: unknown[] = [];
  for (const item of items) if (taken.push(item) >= most) break;
  return taken;
}

function keysAndValues(map: Map<unknown, unknown>, most: number): unknown[] {
  const taken: unknown[] = [];
  for (const entry of Map.prototype.entries.call(map))
    if (taken.push(entry[0], entry[1]) >= most) break;
  return taken;
}

/** What a collection or another built-in holds, read with the built-in's methods. */
function contentsOf(value: object, most: number): unknown[] | undefined {
  if (value instanceof Map) return keysAndValues(value, most);
  if (value instanceof Set) return first(Set.prototype.values.call(value), most);
  if (value instanceof Date) return [Date.prototype.getTime.call(value)];
  if (ArrayBuffer.isView(value)) {
    return [new Uint8Array(value.buffer, value.byteOffset, Math.min(value.byteLength, 32)).join()];
  }
  const isUrl = typeof URL === 'function' && value instanceof URL;
  return isUrl ? [URL.prototype.toString.call(value)] : undefined;
}

/**
 * The parts of a value: a record's fields, or the first `most` items of a collection. A Map's keys and
 * values alternate. It gives `undefined` for what hides its contents, as a closure or an iterator does.
 */
export function partsOf(value: unknown, most = Infinity): readonly unknown[] | undefined {
  if (typeof value === 'function') return undefined;
  if (!isObject(value)) return [];
  if (Array.isArray(value)) {
    if (most === Infinity) return value;
    const items = [];
    for (let index = 0; index < Math.min(most, value.length); index++) items.push(value[index]);
    return items;
  }
  try {
    const isRecord = Object.getPrototypeOf(value) === Object.prototype;
    return (isRecord ? undefined : contentsOf(value, most)) ?? fieldsOf(value, most < Infinity);
  } catch {
    // A built-in's method refuses a proxy of it.
    return undefined;
  }
}

/** What a recorded value and its rebuilt copy have at the same path. `index` is the path's last. */
export interface PartPair {
  readonly recorded: unknown;
  readonly rebuilt: unknown;
  readonly index: number;
  readonly parent: PartPair | undefined;
}

/** Pairs up the objects in two values, breadth-first. It does not enter an object that both share. */
export function* sideBySide(recorded: unknown, rebuilt: unknown): Generator<PartPair, void> {
  const pairs: PartPair[] = [{ recorded, rebuilt, index: 0, parent: undefined }];
  const visited = new Set<unknown>();
  for (const parent of pairs) {
    yield parent;
    if (
      parent.recorded === parent.rebuilt ||
      !isObject(parent.rebuilt) ||
      visited.has(parent.recorded)
    )
      continue;
    visited.add(parent.recorded);
    const [recordedParts = [], rebuiltParts = []] = [
      partsOf(parent.recorded),
      partsOf(parent.rebuilt),
    ];
    for (let index = 0; index < recordedParts.length; index++) {
      if (hasIdentity(recordedParts[index]))
        pairs.push({ recorded: recordedParts[index], rebuilt: rebuiltParts[index], index, parent });
    }
  }
}
