// Copies an object for `Lens.prop`, and refuses where a copy of its properties would not be whole.
import { at, mistake } from '../core/errors.js';

/** The signs in a class's source of state outside its properties, also after a compiler's rewrite. */
const HIDDEN_STATE =
  /\{\s*\[native code\]\s*\}\s*$|\bthis\.#|_(?:classPrivate|private(?:Add|Get|Set))|\.(?:set|add)\(this[,)]/;

/** The prototypes of `whole`, without those that plain objects and arrays have. */
function classesOf(whole: object): object[] {
  const prototypes: object[] = [];
  for (let next = Object.getPrototypeOf(whole); next; next = Object.getPrototypeOf(next)) {
    if (Object.getPrototypeOf(next) && !Array.isArray(next)) prototypes.push(next);
  }
  return prototypes;
}

const verdicts = /* @__PURE__ */ new WeakMap<object, boolean>();

function hidesState(prototype: object): boolean {
  const verdict =
    verdicts.get(prototype) ??
    (Object.hasOwn(prototype, 'constructor') && HIDDEN_STATE.test(String(prototype.constructor)));
  verdicts.set(prototype, verdict);
  return verdict;
}

function checkCopyable(whole: object, key: PropertyKey): void {
  const classes = classesOf(whole);
  const own = Object.getOwnPropertyDescriptor(whole, key);
  const inherited = classes.map((prototype) => Object.getOwnPropertyDescriptor(prototype, key));
  const property = own ?? inherited.find(Boolean);
  // A setter may change something that the copy shares with the original.
  const expected = classes.some(hidesState)
    ? 'an object with no private or built-in state'
    : (property?.set ?? (!own && property?.get)) && 'a data property, not an accessor';
  if (!expected) return;
  const fix = 'Lens.make((whole) => part, (whole, part) => copy)';
  throw mistake(at('Lens.prop', key), expected, whole, fix);
}

/** A copy of `whole`, of the same class, with `value` under `key`. */
export function copyWith<S extends object, K extends keyof S>(whole: S, key: K, value: S[K]): S {
  checkCopyable(whole, key);
  const isArray = Array.isArray(whole);
  const copy = isArray ? Object.assign([], whole, { length: whole.length }) : {};
  for (const name of isArray ? [] : Reflect.ownKeys(whole)) {
    // Getters stay getters, so that they follow the copy. A frozen original gives a thawed copy.
    const property = { ...Object.getOwnPropertyDescriptor(whole, name), configurable: true };
    if ('value' in property) property.writable = true;
    Object.defineProperty(copy, name, property);
  }
  const isNew = !Object.hasOwn(copy, key);
  Object.defineProperty(copy, key, {
    value,
    writable: true,
    ...(isNew && { enumerable: true, configurable: true }),
  });
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(whole));
}
