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

/** The name of an object's class or monad, unless it is best shown by its contents. */
function kindName(value: unknown): unknown {
  if (!isObject(value) || value instanceof Error) return undefined;
  if (typeof value === 'function') return 'function';
  if (Array.isArray(value) || isPlain(value)) return undefined;
  return monadOf(value) ?? value[Symbol.toStringTag] ?? (value.constructor?.name || 'object');
}

const namingFunctions = (_: string, value: unknown): unknown =>
  typeof value === 'function' ? 'function' : value;

function show(value: unknown, withArticle: boolean): string {
  try {
    const kind = kindName(value);
    if (kind) return withArticle ? `${/^[aeio]/i.test(`${kind}`) ? 'an' : 'a'} ${kind}` : `${kind}`;
    const isData = typeof value === 'string' || (isObject(value) && !(value instanceof Error));
    const text = isData ? JSON.stringify(value, namingFunctions) : String(value);
    return text.length > 200 ? `${text.slice(0, 200)}…` : text;
  } catch {
    // A cycle, a bigint or a getter that throws must not replace the error being reported.
    return withArticle ? 'an object' : 'object';
  }
}

/** A short text for `value`: its contents if it is data, and otherwise the name of its kind. */
export const describe = (value: unknown): string => show(value, false);

/** Like `describe`, but a kind gets its article, as in `an Option`. */
export const phrase = (value: unknown): string => show(value, true);

/** The method by which Node, Bun, Deno and chai ask a value how it prints. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** How a lazy value prints, such as `Task <checkout>`. */
export const printed = (monad: string, name: string | undefined): string =>
  `${monad} <${name || 'anonymous'}>`;
