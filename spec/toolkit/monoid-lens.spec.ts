import { combineAll, do_, foldMap, Lens, List, Monoid, none, some, State } from 'do-gen';
import fc from 'fast-check';
import { makeAutoObservable } from 'mobx';
import { describe, expect, it } from 'vitest';

const n = fc.integer();
const key = fc.constantFrom('a', 'b', 'c');

describe('monoids', () => {
  it.each([
    ['sum', Monoid.sum, n],
    ['string', Monoid.string, fc.string()],
    ['min', Monoid.min, n],
    ['max', Monoid.max, n],
    ['array', Monoid.array(), fc.array(fc.array(n))],
    ['set', Monoid.set(), fc.array(key).map((keys) => new Set(keys))],
    ['map', Monoid.map(Monoid.string), fc.array(fc.tuple(key, key)).map((pairs) => new Map(pairs))],
    ['struct', Monoid.struct({ a: Monoid.sum, b: Monoid.string }), fc.record({ a: n, b: key })],
    ['tuple', Monoid.tuple(Monoid.max, Monoid.string), fc.tuple(n, key)],
    [
      'option',
      Monoid.option({ combine: (a, b) => a + b }),
      fc.oneof(fc.constant(none), key.map(some)),
    ],
  ])('%s is lawful, and combineAll is its fold', (_, monoid, value) => {
    const { empty, combine } = monoid;
    expect(combineAll(monoid, [])).toBe(empty);
    fc.assert(
      fc.property(value, value, value, (a, b, c) => {
        expect([combine(empty, a), combine(a, empty)]).toEqual([a, a]);
        expect(combine(a, combine(b, c))).toEqual(combine(combine(a, b), c));
        expect(combineAll(monoid, [a, b, c])).toEqual(combine(combine(a, b), c));
      }),
    );
  });

  it('combine as their names say', () => {
    const { combine } = Monoid.option(Monoid.max);
    expect([combine(some(4), some(9)), combine(some(4), none), combine(none, none)]).toEqual([
      some(9),
      some(4),
      none,
    ]);
    const merged = Monoid.map(Monoid.sum).combine(
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
      new Map([['a', 3]]),
    );
    expect(Object.fromEntries(merged)).toEqual({ a: 4, b: 2 });
    expect(foldMap(Monoid.tuple(Monoid.min, Monoid.string), [3, 1], (x, i) => [x, `${i}`])).toEqual(
      [1, '01'],
    );
    expect(Monoid.set().combine(new Set([1, 2]), new Set([2, 3]))).toEqual(new Set([1, 2, 3]));
  });

  it('follow the combine of a copy', () => {
    const product = { ...Monoid.sum, empty: 1, combine: (a, b) => a * b };
    const reversed = { ...Monoid.array(), combine: (a, b) => [...b, ...a] };
    expect(combineAll(product, [2, 3, 4])).toBe(24);
    expect(
      combineAll(Monoid.tuple(product, reversed), [
        [2, [1]],
        [3, [2]],
      ]),
    ).toEqual([6, [2, 1]]);
  });

  it('keep the place of a hole in an array', () => {
    expect(combineAll(Monoid.array(), [new Array(1), [1]])).toEqual([undefined, 1]);
  });

  it('take a million items, and __proto__ as a field', { tags: 'slow' }, () => {
    expect(foldMap(Monoid.array(), List.range(0, 1_000_000), (x) => [x])).toHaveLength(1_000_000);
    const odd = Monoid.struct({ ['__proto__']: Monoid.sum });
    expect(JSON.stringify(foldMap(odd, [1, 2], (x) => ({ ['__proto__']: x })))).toBe(
      '{"__proto__":3}',
    );
  });
});

describe('lenses', () => {
  const prop = Lens.prop();
  const whole = fc.record({ id: n, tags: fc.tuple(n, n) }).map(Object.freeze);

  it.each([
    ['a property', prop('id')],
    ['a composition', prop('tags').compose(prop(1))],
    [
      'make',
      Lens.make(
        (w) => w.id - 1,
        (w, part) => ({ ...w, id: part + 1 }),
      ),
    ],
  ])('%s is lawful', (_, { get, set, over }) => {
    fc.assert(
      fc.property(whole, n, n, (w, a, b) => {
        const before = JSON.stringify(w);
        expect(get(set(w, a))).toBe(a);
        expect(set(w, get(w))).toEqual(w);
        expect(set(set(w, a), b)).toEqual(set(w, b));
        expect(over(w, (part) => part + a)).toEqual(set(w, get(w) + a));
        expect(JSON.stringify(w)).toBe(before);
      }),
    );
  });

  it('keep a class, and treat __proto__ as data', () => {
    class Point {
      x = 0;
    }
    expect(prop('x').set(new Point(), 1)).toBeInstanceOf(Point);
    expect(prop('constructor').get({})).toBeUndefined();
    expect(JSON.stringify(prop('__proto__').set({}, { a: 1 }))).toBe('{"__proto__":{"a":1}}');
  });

  class Secretive {
    #key = 'k';
    f = 0;
    reveal() {
      return this.#key;
    }
  }
  class Checked {
    inner = { f: 0 };
    set f(value) {
      this.inner.f = value;
    }
  }

  it.each([
    ['a URL', new URL('https://example.com'), /a URL, because it has private or built-in state/],
    ['a Map', new Map(), /a Map, because it has private or built-in state/],
    ['private fields', new Secretive(), /a Secretive, because it has private/],
    ['inherited private fields', new (class extends Secretive {})(), /has private/],
    ['a setter', new Checked(), /prop\("f"\).*a getter or a setter.*Lens\.make/],
    [
      'an own setter',
      {
        set f(value) {
          this.g = value;
        },
      },
      /a getter or a setter/,
    ],
  ])('refuse to copy %s', (_, instance, message) => {
    expect(() => prop('f').set(instance, 1)).toThrow(message);
  });

  it("copy MobX's observables as plain values", () => {
    class Store {
      title = 'a';
      count = 0;
      constructor() {
        // Only a comment mentions this.#old.
        makeAutoObservable(this);
      }
    }
    const store = new Store();
    const copy = prop('title').set(store, 'b');
    copy.count++;
    expect([store.title, store.count, copy.title, copy.count]).toEqual(['a', 0, 'b', 1]);
  });

  it('keep hidden properties, and getters that follow the copy', () => {
    const cart = {
      price: 2,
      get total() {
        return this.price * 10;
      },
    };
    const copy = prop('price').set(Object.defineProperty(cart, 'id', { value: 7 }), 3);
    expect([copy.total, copy.id, cart.total]).toEqual([30, 7, 20]);
  });

  it('focus State on a field, also when it throws', () => {
    const failing = State.modify((count) => count + 1).map(() => JSON.parse('{'));
    const m = do_(State, function* () {
      const count = yield* prop('count').focus(State.get());
      try {
        yield* prop('count').focus(failing);
      } catch {
        return count;
      }
    });
    expect(m.run({ count: 1, name: 'a' })).toEqual([1, { count: 2, name: 'a' }]);
  });
});
