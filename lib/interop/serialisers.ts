// An Option or a Result is iterable so that `yield*` takes it, and React sends any iterable to the
// client as an array, where a success reads as a failure. `Serialisable` makes it send the fields.

/** What React's lazy values hold once they have loaded. Its DevTools open this too. */
interface ReactLazyPayload {
  readonly status: 'fulfilled';
  readonly value: object;
}

const readPayload = ({ value }: ReactLazyPayload): object => value;

/** The keys that `plainView` hides, since a serialiser that saw them would not treat it as plain data. */
const HIDDEN_KEYS: readonly PropertyKey[] = [Symbol.iterator, 'toJSON', '$$typeof', 'constructor'];

/**
 * What `toJSON` gives: an object that looks plain, but on which a JSON replacer can still call the value's
 * methods. `toJSON` cannot give the value itself, because React takes that for a lazy value. In a large
 * page it sends those later, and the client gets a placeholder.
 */
function plainView(value: object): object {
  const originalFields = { ...value };
  return new Proxy(
    { ...value },
    {
      get(copy, key, view) {
        const isField = Object.hasOwn(copy, key);
        if (!isField && !HIDDEN_KEYS.includes(key)) {
          return Reflect.get(Object.getPrototypeOf(value), key, view);
        }
        // A replacer may assign to the copy that it is given, or to the original as `this[key]`.
        const field = Reflect.get(copy, key);
        const isAssigned =
          !Object.hasOwn(originalFields, key) || field !== Reflect.get(originalFields, key);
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
  // only unwraps its own lazy values, so these three getters make the value look like one.
  get $$typeof(): symbol {
    return Symbol.for('react.lazy');
  }

  get _init(): (payload: ReactLazyPayload) => object {
    return readPayload;
  }

  get _payload(): ReactLazyPayload {
    return { status: 'fulfilled', value: { ...this } };
  }
}

/** Copies the members of `Serialisable` to a class. Instances of a subclass would be slower to create. */
export function serialisable<Class extends { prototype: object }>(type: Class): Class {
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(Serialisable.prototype);
  Object.defineProperties(type.prototype, members);
  return type;
}
