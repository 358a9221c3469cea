import { collectionAdvice } from './checks.js';
import { mistake } from './errors.js';
import { fieldOf, isObject, isPlain, monadOf, phrase } from './inspect.js';

/** A tuple or a record of `T`. */
export type Shape<T> = readonly T[] | { readonly [key: PropertyKey]: T };

/** The union of what a tuple or record holds. */
export type ItemOf<S> = S extends readonly unknown[] ? S[number] : S[keyof S];

/** Maps a tuple or a plain record. `__proto__` and enumerable symbols are keys like any other. */
export function mapShape(
  shape: unknown,
  where: string,
  f: (item: unknown, key: PropertyKey) => unknown,
): unknown {
  if (Array.isArray(shape)) return Array.from(shape, f);
  // A Map or a class instance would be misread as a record of its own fields.
  if (!isObject(shape) || !isPlain(shape)) {
    const isCollection = fieldOf(shape, Symbol.iterator) && !monadOf(shape);
    const advice = isCollection ? 'Write [...items].' : collectionAdvice(shape);
    throw mistake(`${where} needs an array or a plain object, but got ${phrase(shape)}. ${advice}`);
  }
  return Object.fromEntries(Reflect.ownKeys({ ...shape }).map((key) => [key, f(shape[key], key)]));
}

/** Maps a tuple or record to the flat array `items`. `rebuild` puts an array of values back in that shape. */
export function flattenShape<T>(
  shape: unknown,
  where: string,
  f: (item: unknown, key: PropertyKey) => T,
): { items: T[]; rebuild(values: unknown[]): unknown } {
  const items: T[] = [];
  const positions = mapShape(shape, where, (item, key) => items.push(f(item, key)) - 1);
  const rebuild = (values: unknown[]): unknown =>
    Array.isArray(positions)
      ? values
      : mapShape(positions, where, (position) => values[Number(position)]);
  return { items, rebuild };
}
