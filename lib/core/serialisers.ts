// An Option or a Result is iterable so that `yield*` takes it, and React sends any iterable to the
// client as an array, where a success reads as a failure. These members make it send the fields.

const fieldsOf = (value: object): object => ({ ...value });

class Serialisable {
  /** Serialisers pass a `key`. jest's snapshots pass none, and print the class's name. */
  toJSON(key?: string): object {
    if (key !== undefined) return fieldsOf(this);
    return Object.defineProperty(fieldsOf(this), 'constructor', { value: this.constructor });
  }

  // React skips `toJSON` for what a promise gives, and so for a server action's answer. There it
  // only unwraps its own lazy values, which these three describe.
  get $$typeof(): symbol {
    return Symbol.for('react.lazy');
  }

  get _init(): (payload: object) => object {
    return fieldsOf;
  }

  get _payload(): this {
    return this;
  }
}

/** Adds those members to a class. A subclass would be slower to make. */
export function serialisable<Class extends { prototype: object }>(type: Class): Class {
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(Serialisable.prototype);
  Object.defineProperties(type.prototype, members);
  return type;
}
