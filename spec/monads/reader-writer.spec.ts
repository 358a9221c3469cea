import { do_, err, ok, Reader, writer } from 'do-gen';
import { describe, expect, it } from 'vitest';

describe('Reader', () => {
  const double = Reader.asks((n) => n * 2);

  it('limits local to its computation, also when that throws', () => {
    const throwing = Reader.asks(() => {
      throw 'boom';
    });
    const m = do_(Reader, function* () {
      const inside = yield* Reader.local((n) => n + 1, double);
      try {
        yield* Reader.local(() => 0, throwing);
      } catch {
        return [inside, yield* Reader.ask()];
      }
    });
    expect(m.run(5)).toEqual([12, 5]);
  });

  it('has the function combinators', () => {
    expect(Reader.dimap((text) => text.length, String, double).run('abc')).toBe('6');
    expect(Reader.first(double).run([2, 'x'])).toEqual([4, 'x']);
    expect(Reader.second(double).run(['x', 2])).toEqual(['x', 4]);
    expect([ok(2), err(2)].map((r) => Reader.left(double).run(r))).toEqual([ok(2), err(4)]);
    expect([ok(2), err(2)].map((r) => Reader.right(double).run(r))).toEqual([ok(4), err(2)]);
  });
});

describe('writer', () => {
  const W = writer({ empty: '', combine: (a, b) => a + b });

  it('tells, listens and censors', () => {
    const m = do_(W, function* () {
      yield* W.tell('a');
      const heard = yield* W.listen(W.tell('b').map(() => 1));
      yield* W.censor(
        (log) => log.toUpperCase(),
        W.tell('c').flatMap(() => W.tell('d')),
      );
      return heard;
    });
    expect(m.run()).toEqual([[1, 'b'], 'abCD']);
    expect(W.pure(1).run()).toEqual([1, '']);
  });

  it('censors what was written before an exception', () => {
    const leaking = W.tell('secret').map(() => {
      throw 'boom';
    });
    const m = do_(W, function* () {
      yield* W.tell('a');
      try {
        yield* W.censor(() => '*', leaking);
      } catch {
        yield* W.tell('z');
      }
    });
    expect(m.run()[1]).toBe('a*z');
  });

  it('copies n log n items at most with a monoid that copies', () => {
    let copied = 0;
    const Lines = writer({
      empty: [],
      combine: (a, b) => ((copied += a.length + b.length), a.concat(b)),
    });
    const [, log] = do_(Lines, function* () {
      for (let i = 0; i < 2 ** 16; i++) yield* Lines.tell([i]);
    }).run();
    expect(log).toEqual([...Array(2 ** 16).keys()]);
    expect(copied).toBeLessThanOrEqual(16 * 2 ** 16);
  });

  it('names a monoid that is none', () => {
    expect(() => writer([])).toThrow(/needs a monoid with empty and combine, but got \[\]/);
  });
});
