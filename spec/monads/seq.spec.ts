import { do_, Seq } from 'do-gen';
import { describe, expect, it } from 'vitest';

function* source(log, name, items) {
  try {
    yield* items;
  } finally {
    log.push(name);
  }
}

describe('Seq', () => {
  it('finds the first triples of an endless range, again and again', () => {
    const triples = do_(Seq, function* ($) {
      const z = yield* $(Seq.range(1));
      const x = yield* $(Seq.range(1, z));
      const y = yield* $(Seq.range(x, z));
      return x * x + y * y === z * z ? `${x},${y},${z}` : yield* $(Seq.fail());
    });
    const five = Seq.take(triples, 5);
    expect([...five]).toEqual(['3,4,5', '6,8,10', '5,12,13', '9,12,15', '8,15,17']);
    expect([...five]).toHaveLength(5);
  });

  it('takes any iterable, strings too', () => {
    const pairs = do_(Seq, function* ($) {
      return (yield* $('ab')) + (yield* $(new Map([[1, 2]]).values())) + (yield new Set(['!']));
    });
    expect([...pairs]).toEqual(['a2!', 'b2!']);
  });

  it('works only as far as asked, and closes what is open on leaving', () => {
    const log = [];
    const pairs = do_(Seq, function* ($) {
      const a = yield* $(source(log, 'outer', [1, 2]));
      const b = yield* $(source(log, 'inner', Seq.range(10)));
      log.push('answer');
      return a + b;
    });
    for (const first of pairs) {
      expect(first).toBe(11);
      break;
    }
    expect(log).toEqual(['answer', 'inner', 'outer']);
    expect([...Seq.take(source(log, 'untouched', [1]), 0)]).toEqual([]);
  });

  it('keeps an outer block open while an inner one drops branches', () => {
    const log = [];
    const odd = do_(Seq, function* ($) {
      const n = yield* $([0, 1]);
      return n ? n : yield* $([]);
    });
    const outer = do_(Seq, function* ($) {
      log.push('start');
      return yield* $(odd);
    });
    expect([...outer]).toEqual([1]);
    expect(log).toEqual(['start']);
  });

  it('lets catch see a source that throws part way', () => {
    function* flaky() {
      yield 1;
      throw 'boom';
    }
    const caught = do_(Seq, function* ($) {
      const letter = yield* $(['a', 'b']);
      try {
        return letter + (yield* $(flaky()));
      } catch (exception) {
        return letter + exception;
      }
    });
    expect([...caught]).toEqual(['a1', 'aboom', 'b1', 'bboom']);
  });

  it('ends an inner search that throws, and closes its sources', () => {
    const log = [];
    const inner = do_(Seq, function* ($) {
      throw yield* $(source(log, 'closed', [1, 2]));
    });
    const outer = do_(Seq, function* ($) {
      try {
        yield* $(inner);
      } catch (exception) {
        return [exception, ...log];
      }
    });
    expect([...outer]).toEqual([[1, 'closed']]);
  });

  it('reports a source that throws while it is closed', () => {
    function* bad() {
      try {
        yield 1;
      } finally {
        throw 'boom';
      }
    }
    expect(() => [...Seq.take(Seq.map(bad(), String), 1)]).toThrow('boom');
  });

  it('takes long chains and endless recursion through alt', { tags: 'slow' }, () => {
    let chain = Seq.pure(0);
    for (let i = 0; i < 200_000; i++) chain = Seq.bind(chain, (n) => [n + 1]);
    const from = (n) => Seq.alt([n], () => from(n + 1));
    expect([...chain]).toEqual([200_000]);
    expect([...Seq.take(from(0), 200_000)].at(-1)).toBe(199_999);
  });

  it.each([
    ['a step', (keys) => keys],
    ['take', (keys) => Seq.take(keys, 2)],
  ])('refuses an iterator that %s has used already', (_, step) => {
    const keys = new Set(['x', 'y']).keys();
    const pairs = do_(Seq, function* ($) {
      return (yield* $([1, 2])) + (yield* $(step(keys)));
    });
    expect(() => [...pairs]).toThrow(/a Set Iterator again.*\[\.\.\.iterator\]/);
  });

  it('names bad bounds and counts', () => {
    expect(() => Seq.range(0.5)).toThrow(/whole numbers, but got 0.5/);
    expect(() => Seq.take([], -1)).toThrow(/count from 0 up, but got -1/);
  });
});

it('gives itself from run, which every lazy value has', () => {
  expect([...Seq.pure(1).run()]).toEqual([1]);
});
