import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { do_, doFn, err, none, ok, Option, some } from 'do-gen';
import { describe, expect, it } from 'vitest';

describe('Option', () => {
  it.each([
    ['map', (o) => o.map((n) => n + 1), some(3), none],
    ['flatMap', (o) => o.flatMap((n) => some(-n)), some(-2), none],
    ['filter, passing', (o) => o.filter((n) => n > 1), some(2), none],
    ['filter, failing', (o) => o.filter((n) => n > 2), none, none],
    ['orElse', (o) => o.orElse(() => some(0)), some(2), some(0)],
    ['match', (o) => o.match({ some: String, none: () => 'nothing' }), '2', 'nothing'],
    ['unwrapOr', (o) => o.unwrapOr(0), 2, 0],
    ['unwrapOrElse', (o) => o.unwrapOrElse(() => 0), 2, 0],
    ['toResult', (o) => o.toResult(() => 'no number'), ok(2), err('no number')],
    ['toUndefined', (o) => o.toUndefined(), 2, undefined],
  ])('%s', (_, use, onSome, onNone) => {
    expect(use(some(2))).toStrictEqual(onSome);
    expect(use(none)).toStrictEqual(onNone);
  });

  it('unwraps some only', () => {
    expect(some(2).unwrap()).toBe(2);
    expect(() => none.unwrap()).toThrow('unwrap was called on none');
  });

  it('holds null and undefined, which fromNullable turns into none', () => {
    const pair = do_(Option, function* () {
      return [yield* some(null), yield some(undefined)];
    });
    expect(pair).toStrictEqual(some([null, undefined]));
    expect([null, undefined, 0, ''].map(Option.fromNullable)).toEqual([
      none,
      none,
      some(0),
      some(''),
    ]);
  });

  it('is a plain value', () => {
    expect(some(1)).toEqual({ some: true, value: 1 });
    expect(some(1)).not.toEqual(some(2));
    expect(some(undefined)).not.toStrictEqual(none);
    deepStrictEqual(some([1]), some([1]));
    notDeepStrictEqual(some(1), some(2));
    expect(inspect([some(1), none])).toBe(
      '[ Option { some: true, value: 1 }, Option { some: false } ]',
    );
  });

  it.each([
    ['{"some":true,"value":[1]}', some([1])],
    ['{"some":true,"value":null}', some(null)],
    ['{"some":true}', some(undefined)],
    ['{"some":false}', none],
  ])('stores and revives %s (format version 1)', (json, option) => {
    expect(JSON.stringify(option)).toBe(json);
    expect(Option.from(JSON.parse(json))).toStrictEqual(option);
    expect(Option.from(structuredClone(option))).toStrictEqual(option);
  });

  it.each([[null], [{}], [{ some: 1 }], [{ some: false, value: 1 }], [{ ok: true, value: 1 }]])(
    'refuses to revive %j',
    (plain) => expect(() => Option.from(plain)).toThrow(/cannot revive .* Give it \{ some: true/),
  );

  it('increments a byte', () => {
    const increment = doFn(Option, function* (byte) {
      const n = yield* byte;
      return n === 255 ? yield* none : n + 1;
    });
    expect([some(4), none, some(255)].map(increment)).toEqual([some(5), none, none]);
  });
});
