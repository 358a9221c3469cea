// An Option or a Result is iterable so that `yield*` takes it, and React sends any iterable to the
// client as an array, where a success reads as a failure. These members make it send the fields.

/** What React's lazy values hold once they have loaded. Its DevTools open this too. */
interface Payload {
  readonly status: 'fulfilled';
  readonly value: object;
}

const valueOf = ({ value }: Payload): object => value;

class Serialisable {
  /**
   * Serialisers pass a `key`, and their replacers must see the value itself. jest's snapshots pass none,
   * and print the class's name.
   */
  toJSON(key?: string): object {
    if (key !== undefined) return this;
    return Object.defineProperty({ ...this }, 'constructor', { value: this.constructor });
  }

  // React unwraps its own lazy values before it looks for an iterator. These three describe one.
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
