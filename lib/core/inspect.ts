/** Whether `value` is an object or a function, and so has properties of its own. */
export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' ? value !== null : typeof value === 'function';

/** A property of a value of unknown type. Primitives have none. */
export const fieldOf = (value: unknown, key: PropertyKey): unknown =>
  isObject(value) ? value[key] : undefined;

/** The name of the monad, if `value` is one of the package's own. */
export const monadOf = (value: unknown): unknown => (isObject(value) ? value['~monad'] : undefined);

/** Whether the object is of no class, from this realm or another. */
export const isPlain = (value: object): boolean =>
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

function show(value: unknown): unknown {
  if (typeof value === 'string') return JSON.stringify(value);
  if (!isObject(value) || value instanceof Error) return value;
  if (Array.isArray(value) || isPlain(value)) return JSON.stringify(value);
  return monadOf(value) ?? value[Symbol.toStringTag] ?? value.constructor.name;
}

/** A short description of `value` for a message. */
export function describe(value: unknown): string {
  try {
    return String(show(value)).slice(0, 200);
  } catch {
    // A circle, a bigint or a getter that throws must not replace the error being reported.
    return typeof value;
  }
}
