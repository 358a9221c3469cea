import { doFn, err, ok, Result, some, Task } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const { validateNested } = Result;
const positive = (n) => (n > 0 ? ok(n) : err('not positive'));

it('gives the values in the same shape', () => {
  const shape = {
    id: ok(1),
    lines: [{ count: ok(2) }],
    none: [],
    held: ok({ inner: err('kept') }),
  };
  expect(validateNested(shape)).toStrictEqual(
    ok({ id: 1, lines: [{ count: 2 }], none: [], held: { inner: err('kept') } }),
  );
  expect(validateNested(ok(1))).toEqual(ok(1));
});

it('gives every error with its path, in order', () => {
  const lines = [1, 0, 2, -1].map((n) => ({ quantity: positive(n) }));
  expect(validateNested({ name: err('empty'), lines })).toStrictEqual(
    err([
      { path: ['name'], error: 'empty' },
      { path: ['lines', 1, 'quantity'], error: 'not positive' },
      { path: ['lines', 3, 'quantity'], error: 'not positive' },
    ]),
  );
  expect(validateNested(err('whole'))).toEqual(err([{ path: [], error: 'whole' }]));
});

it("extends the paths of an inner block's errors, and keeps their other fields", () => {
  const line = doFn(Result, function* (n) {
    yield* validateNested({ quantity: positive(n) });
    return yield* err([{ path: ['quantity'], error: 'sold out', code: 7 }]);
  });
  const inner = line(0);
  expect(validateNested({ lines: [inner, line(1)] }).error).toEqual([
    { path: ['lines', 0, 'quantity'], error: 'not positive' },
    { path: ['lines', 1, 'quantity'], error: 'sold out', code: 7 },
  ]);
  expect(inner.error[0].path).toEqual(['quantity']);
});

it.each([
  [[]],
  [['a', 'b']],
  [[{ path: [], message: 'm' }]],
  [[{ path: 'file', error: 'e' }]],
  [[{ path: [], error: 1 }, 2]],
])('keeps the list %j as one error', (error) =>
  expect(validateNested({ a: err(error) })).toEqual(err([{ path: ['a'], error }])),
);

it('takes __proto__ and ok as keys like any other', () => {
  const { value } = validateNested({ ['__proto__']: { ok: ok(true) } });
  expect([Object.entries(value), value.ok]).toEqual([[['__proto__', { ok: true }]], undefined]);
});

it('takes one record in two places', () => {
  const address = { city: err('empty') };
  expect(validateNested([address, address]).error.map(({ path }) => path)).toEqual([
    [0, 'city'],
    [1, 'city'],
  ]);
});

it('takes any depth and any width', () => {
  let deep = err('bottom');
  for (let n = 0; n < 50_000; n++) deep = [deep];
  expect(validateNested(deep).error[0].path).toHaveLength(50_000);
  expect(validateNested([validateNested(Array(200_000).fill(err(1)))]).error).toHaveLength(200_000);
});

describe('names the path of', () => {
  it('a cycle', () => {
    const order = { lines: [] };
    order.lines.push({ order });
    expect(() => validateNested(order)).toThrow('found a cycle at lines.0.order.');
  });

  it.each([
    [5, 'got 5. Write ok(value)'],
    [undefined, 'got undefined. Leave the field out'],
    [new Date(0), 'got a Date.'],
    [
      new (class {
        a = ok(1);
      })(),
      'Write { ...instance }',
    ],
    [new Map(), 'got a Map.'],
    [some(1), 'got an Option. Write option.toResult'],
    [Task.pure(1), 'got a Task. Run it first'],
    [Promise.resolve(ok(1)), 'got a Promise. Wait for it first'],
    [{ ok: true, value: 1 }, 'Result.from(plain)'],
  ])('the leaf %o', (leaf, words) => {
    const validating = () => validateNested({ first: err('no'), lines: [{ count: leaf }] });
    expect(validating).toThrow('at lines.0.count, but');
    expect(validating).toThrow(words);
  });
});

it('gives the same whether a part is validated first or not', () => {
  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: -1, max: 20 }).map(positive),
      fc.array(tie('shape'), { maxLength: 3 }),
      fc.dictionary(fc.string({ maxLength: 2 }), tie('shape'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(shape, shape, (a, b) => {
      expect(validateNested({ a: validateNested(a), b: [validateNested(b)] })).toEqual(
        validateNested({ a, b: [b] }),
      );
    }),
  );
});
