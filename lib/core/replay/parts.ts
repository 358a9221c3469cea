// Reads what an object holds as data. No getter, method or iterator of the user's is called.
import { isObject, isPlain } from '../inspect.js';

/** Whether a rebuilt copy of `value` would be unequal to it. */
export const hasIdentity = (value: unknown): boolean =>
  isObject(value) || typeof value === 'symbol';

/** Listing a record's keys takes them all, so one with more than this is remembered and left shut. */
const MOST_FIELDS = 1000;
const wideRecords = /* @__PURE__ */ new WeakSet<object>();

function fieldsOf(record: object, isBounded: boolean): unknown[] | undefined {
  if (isBounded && wideRecords.has(record)) return undefined;
  const keys = Object.keys(record);
  if (isBounded && keys.length > MOST_FIELDS) return void wideRecords.add(record);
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

/** What a collection or another built-in holds, read with the built-in's own methods. */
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
 * A record's fields, or a collection's items: at most the first `most`. A Map's keys and values take
 * turns. It gives `undefined` for what hides its contents, as a closure or an iterator does.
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

/** What two runs have at one place of a value. */
export interface Pair {
  readonly old: unknown;
  readonly own: unknown;
  readonly index: number;
  readonly parent: Pair | undefined;
}

/** Walks two values breadth-first, and goes no further into what they share or only one of them has. */
export function* sideBySide(old: unknown, own: unknown): Generator<Pair, void> {
  const pairs: Pair[] = [{ old, own, index: 0, parent: undefined }];
  const opened = new Set<unknown>();
  for (const parent of pairs) {
    yield parent;
    if (parent.old === parent.own || !isObject(parent.own) || opened.has(parent.old)) continue;
    opened.add(parent.old);
    const [before = [], now = []] = [partsOf(parent.old), partsOf(parent.own)];
    for (let index = 0; index < before.length; index++) {
      if (hasIdentity(before[index]))
        pairs.push({ old: before[index], own: now[index], index, parent });
    }
  }
}
