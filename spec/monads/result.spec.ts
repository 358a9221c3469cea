import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { do_, err, List, none, ok, Option, Result, some } from 'do-gen';
import * as neverthrow from 'neverthrow';
import { describe, expect, it } from 'vitest';

describe('Result', () => {
  it.each([
    ['map', (r) => r.map((n) => n + 1), ok(3), err('e')],
    ['flatMap', (r) => r.flatMap(err), err(2), err('e')],
    ['mapErr', (r) => r.mapErr((e) => e + '!'), ok(2), err('e!')],
    ['orElse', (r) => r.orElse(ok), ok(2), ok('e')],
    ['match', (r) => r.match({ ok: String, err: (e) => [e] }), '2', ['e']],
    ['unwrapOr', (r) => r.unwrapOr(0), 2, 0],
    ['unwrapOrElse', (r) => r.unwrapOrElse((e) => e.length), 2, 1],
    ['toOption', (r) => r.toOption(), some(2), none],
    ['swap', (r) => r.swap(), err(2), ok('e')],
  ])('%s', (_, use, onOk, onErr) => {
    expect(use(ok(2))).toStrictEqual(onOk);
    expect(use(err('e'))).toStrictEqual(onErr);
  });

  it('unwraps ok, and throws the error of err as a cause', () => {
    expect(ok(2).unwrap()).toBe(2);
    expect(() => err('e').unwrap()).toThrow(expect.objectContaining({ cause: 'e' }));
  });

  it.each([
    [new Error('order 7'), 'on err(Error: order 7).'],
    [{ kind: 'missing', id: 7 }, 'on err({"kind":"missing","id":7}).'],
    [{ id: 7n }, 'on err(object).'],
  ])('shows the error when err is unwrapped: %o', (error, shown) => {
    expect(() => err(error).unwrap()).toThrow(shown);
  });

  it("throws for Effect's spelling of try, and gives no err", () => {
    expect(() => Result.try({ try: () => 1, catch: String })).toThrow(
      /Result\.try needs a function.*Write Result\.try\(\(\) =>/,
    );
  });

  it("says how to convert neverthrow's values", () => {
    const body = function* () {
      yield* neverthrow.err('e');
    };
    expect(() => do_(Result, body)).toThrow(
      "got an Err. Convert it with do-gen's ok(value) or err(error)",
    );
  });

  it('partitions a batch, keeping the good rows', () => {
    expect(Result.partition([ok(1), err('a'), ok(undefined), err('b')])).toEqual([
      [1, undefined],
      ['a', 'b'],
    ]);
    expect(Result.partition([])).toEqual([[], []]);
    expect(() => Result.partition([ok(1), 2])).toThrow(
      /partition at \[1\] expected a step of Result/,
    );
  });

  it('is a plain value, also inside a block', () => {
    const compare = () => {
      expect(ok(1)).toEqual({ ok: true, value: 1 });
      expect(ok(1)).not.toEqual(ok(2));
      expect(err(1)).not.toStrictEqual(err(2));
      expect(ok(1)).not.toEqual(err(1));
      deepStrictEqual(err([1]), err([1]));
      notDeepStrictEqual(ok(1), ok(2));
    };
    compare();
    do_(Result, function* () {
      compare();
    });
    expect(inspect(err('e'))).toBe("Result { ok: false, error: 'e' }");
  });

  it.each([
    ['{"ok":true,"value":{"a":1}}', ok({ a: 1 })],
    ['{"ok":true}', ok()],
    ['{"ok":false,"error":"e"}', err('e')],
    ['{"ok":false}', err(undefined)],
  ])('stores and revives %s (format version 1)', (json, result) => {
    expect(JSON.stringify(result)).toBe(json);
    expect(Result.from(JSON.parse(json))).toStrictEqual(result);
    expect(Result.from(structuredClone(result))).toStrictEqual(result);
  });

  it.each([['ok'], [{ ok: 'true' }], [{ ok: true, data: 1 }], [{ ok: false, value: 1 }]])(
    'refuses to revive %j',
    (plain) => expect(() => Result.from(plain)).toThrow(/cannot revive .* Give it \{ ok: true/),
  );

  it('turns a throw into an err that stops the block', () => {
    const log = [];
    const parsed = do_(Result, function* () {
      log.push(yield* Result.try(() => JSON.parse('1')));
      log.push(
        yield* Result.try(
          () => JSON.parse('{'),
          (e) => e.name,
        ),
      );
    });
    expect(parsed).toEqual(err('SyntaxError'));
    expect(log).toEqual([1]);
    expect(Result.try(() => JSON.parse('{')).error).toBeInstanceOf(SyntaxError);
  });

  it('does not resume the caller of a helper whose finally takes a step', () => {
    const log = [];
    function* helper($) {
      try {
        yield* err('stop');
      } finally {
        log.push(yield* ok('plain'), yield* $(ok('through $')));
      }
    }
    const failed = do_(Result, function* ($) {
      yield* helper($);
      log.push('later');
    });
    expect(failed).toEqual(err('stop'));
    expect(log).toEqual(['plain', 'through $']);
  });

  it.each([
    [100, 10, ok(1.5174271293851465)],
    [1, 0, err('DivisionByZero')],
    [-1, 1, err('NegativeLogarithm')],
    [1, 10, err('NegativeSquareRoot')],
  ])('runs one block against fail in three monads: %d, %d', (x, y, expected) => {
    const op = (M) =>
      do_(M, function* ($) {
        const ratio = yield* $(y === 0 ? M.fail('DivisionByZero') : M.pure(x / y));
        const log = yield* $(ratio < 0 ? M.fail('NegativeLogarithm') : M.pure(Math.log(ratio)));
        return yield* $(log < 0 ? M.fail('NegativeSquareRoot') : M.pure(Math.sqrt(log)));
      });
    expect(op(Result)).toEqual(expected);
    expect(op(Option)).toEqual(expected.toOption());
    expect(op(List)).toEqual(expected.ok ? [expected.value] : []);
  });
});

it('filter builds its error only for a success that fails the test', () => {
  const built = [];
  const adult = (result) =>
    result.filter(
      (age) => age >= 18,
      (age) => (built.push(age), `${age} is too young`),
    );
  expect([ok(30), ok(12), err('nan')].map(adult)).toEqual([
    ok(30),
    err('12 is too young'),
    err('nan'),
  ]);
  expect(built).toEqual([12]);
});

it('unwrapErr gives the error, or throws with the value as the cause', () => {
  expect(err('no').unwrapErr()).toBe('no');
  expect(() => ok([1]).unwrapErr()).toThrow(expect.objectContaining({ cause: [1] }));
});
