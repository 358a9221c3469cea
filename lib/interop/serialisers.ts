// An Option or a Result is iterable so that `yield*` takes it, and React sends any iterable to the
// client as an array, where a success reads as a failure. These members make it send the fields.

/** What React's lazy values hold once they have loaded. Its DevTools open this too. */
interface Payload {
  readonly status: 'fulfilled';
  readonly value: object;
}

const valueOf = ({ value }: Payload): object => value;

/** What would make a serialiser treat a value as more than its fields. */
const HIDDEN: readonly PropertyKey[] = [Symbol.iterator, 'toJSON', '$$typeof', 'constructor'];

/**
 * A plain object with the fields, which lends the methods to a JSON replacer. The value itself would not
 * do: in a large page React sends a lazy value later, and the client gets a placeholder.
 */
function plainView(value: object): object {
  const before = { ...value };
  return new Proxy(
    { ...value },
    {
      get(copy, key, view) {
        const isField = Object.hasOwn(copy, key);
        if (!isField && !HIDDEN.includes(key)) {
          return Reflect.get(Object.getPrototypeOf(value), key, view);
        }
        // A replacer may assign to the copy that it is given, or to the original as `this[key]`.
        const field = Reflect.get(copy, key);
        const isAssigned = !Object.hasOwn(before, key) || field !== Reflect.get(before, key);
        return isAssigned ? field : Reflect.get(value, key);
      },
    },
  );
}

class Serialisable {
  /** Serialisers pass a `key`. jest's snapshots pass none, and print the class's name. */
  toJSON(key?: string): object {
    if (key !== undefined) return plainView(this);
    return Object.defineProperty({ ...this }, 'constructor', { value: this.constructor });
  }

  // React skips `toJSON` for what a promise gives, and so for a server action's answer. There it
  // only unwraps its own lazy values, which these three describe.
  get $$typeof(): symbol {
    return Symbol.for('react.lazy');
  }

  get _init(): (payload: Payload) => object {
    return valueOf;
  }

  get _payload(): Payload {
    return { status: 'fulfilled', value: { ...this } };
  }
}

/** Adds those members to a class. A subclass would be slower to make. */
export function serialisable<Class extends { prototype: object }>(type: Class): Class {
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(Serialisable.prototype);
  Object.defineProperties(type.prototype, members);
  return type;
}
