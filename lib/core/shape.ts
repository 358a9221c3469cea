import { mistake, probe } from './errors.js';

/** A tuple or a record of `T`. */
export type Shape<T> = readonly T[] | { readonly [key: PropertyKey]: T };

/** The union of what a tuple or record holds. */
export type ItemOf<S> = S extends readonly unknown[] ? S[number] : S[keyof S];

/** Maps a tuple or a plain record. `__proto__` and symbols are keys like any other. */
export function mapShape(shape: unknown, f: (item: unknown, key: PropertyKey) => unknown): unknown {
  if (Array.isArray(shape)) return Array.from(shape, f);
  const record = probe(shape);
  // A Map or a class instance would be misread as a record of its own fields.
  if (record !== shape || Object.getPrototypeOf(Object.getPrototypeOf(record) ?? record)) {
    throw mistake('an array or a plain object', shape, 'Convert it');
  }
  return Object.fromEntries(Reflect.ownKeys(record).map((key) => [key, f(record[key], key)]));
}
