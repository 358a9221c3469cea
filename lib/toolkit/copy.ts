// Copies an object for `Lens.prop`, and refuses where a copy of its properties would not be whole.
import { mistake } from '../core/errors.js';
import { describe, isObject, phrase } from '../core/inspect.js';

/** The signs in a class's source of state outside its properties, also after a compiler's rewrite. */
const HIDDEN_STATE =
  /\{\s*\[native code\]\s*\}\s*$|\bthis\.#|_(?:classPrivate|private(?:Add|Get|Set))|\.(?:set|add)\(this[,)]/;

const codeOf = (source: unknown): string =>
  String(source).replace(/\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g, '');

/** Whether an accessor works on its object's other properties. Those of MobX and Vue do not. */
const usesFields = ({ get, set }: PropertyDescriptor): boolean =>
  !!(get ?? set) && /\bthis\.\w/.test(codeOf(get) + codeOf(set));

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
    (Object.hasOwn(prototype, 'constructor') && HIDDEN_STATE.test(codeOf(prototype.constructor)));
  verdicts.set(prototype, verdict);
  return verdict;
}

function refusal(whole: object, key: PropertyKey): string | undefined {
  const classes = classesOf(whole);
  if (classes.some(hidesState)) return 'it has private or built-in state';
  const own = Object.getOwnPropertyDescriptor(whole, key);
  const inherited = classes.map((type) => Object.getOwnPropertyDescriptor(type, key)).find(Boolean);
  // Calling a setter on the copy could change something that it shares with the original.
  const isAccessor = own ? own.set && usesFields(own) : (inherited?.get ?? inherited?.set);
  return isAccessor ? 'that key has a getter or a setter' : undefined;
}

const field = (value: unknown, enumerable = true): PropertyDescriptor => ({
  value,
  enumerable,
  writable: true,
  configurable: true,
});

/** The copy of one property. A frozen original gives a thawed copy. */
function copyProperty(whole: object, key: PropertyKey): PropertyDescriptor | undefined {
  const property = Object.getOwnPropertyDescriptor(whole, key) ?? {};
  if (usesFields(property)) return { ...property, configurable: true };
  // What is left is a library's bookkeeping, which belongs to the original.
  const isData = property.enumerable || ('value' in property && typeof key === 'string');
  return isData ? field(Reflect.get(whole, key), property.enumerable) : undefined;
}

/** A copy of `whole`, of the same class, with `value` under `key`. */
export function copyWith<S extends object, K extends keyof S>(whole: S, key: K, value: S[K]): S {
  const reason = isObject(whole) ? refusal(whole, key) : 'it is not an object';
  if (reason) {
    throw mistake(
      `Lens.prop(${describe(key)}) cannot copy ${phrase(whole)}, because ${reason}. Write Lens.make((whole) => part, (whole, part) => copy).`,
    );
  }
  const isArray = Array.isArray(whole);
  const copy = isArray ? Object.assign([], whole, { length: whole.length }) : {};
  for (const name of isArray ? [] : Reflect.ownKeys(whole)) {
    const property = copyProperty(whole, name);
    if (property) Object.defineProperty(copy, name, property);
  }
  const kept = Object.hasOwn(copy, key) ? { value, writable: true } : field(value);
  return Object.setPrototypeOf(
    Object.defineProperty(copy, key, kept),
    Object.getPrototypeOf(whole),
  );
}
