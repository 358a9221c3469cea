import { binder, defineMonad, do_, doFn, done, err, List, loop, ok, Result, State } from 'do-gen';
import { describe, expect, it, vi } from 'vitest';
import { Continuation, Purify, Thunk } from '../support/user-monads.js';

const Box = { pure: (a) => ({ a }), bind: (m, f) => ('a' in m ? f(m.a) : m) };

describe('the dictionary decides', () => {
  const recording = (seen) => ({ pure: ok, bind: (m, f) => (seen.push(m.value), m.flatMap(f)) });

  it("shows the package's own values to a user's bind, also inside a Result block", () => {
    const seen = [];
    const outer = do_(Result, function* () {
      const inner = do_(recording(seen), function* () {
        return (yield* ok(1)) + (yield* ok(2));
      });
      return (yield* inner) + (yield* ok(4));
    });
    expect(outer).toEqual(ok(7));
    expect(seen).toEqual([1, 2]);
  });

  it('does so after an exception has left a Result block', () => {
    expect(() =>
      do_(Result, function* () {
        throw new Error('boom');
      }),
    ).toThrow('boom');
    expect([...ok(1)]).toHaveLength(1);
  });

  it("keeps a State block's state from a block of another dictionary inside it", () => {
    const spy = { ...State, bind: (m, f) => State.bind(m, f) };
    const outer = do_(State, function* () {
      const inner = do_(spy, function* () {
        yield* State.put('inner');
      });
      return inner.run('')[1];
    });
    expect(outer.run('outer')).toEqual(['inner', 'outer']);
  });

  it("hands a copy's bind the rest of the block", () => {
    const catching = { ...Result, bind: (m, f) => Result.flatten(Result.try(() => m.flatMap(f))) };
    const caught = do_(catching, function* () {
      yield* ok(1);
      throw 'boom';
    });
    expect(caught).toEqual(err('boom'));

    const unique = { ...List, bind: (m, f) => [...new Set(m.flatMap(f))] };
    const sums = do_(unique, function* ($) {
      return (yield* $([0, 1])) + (yield* $([0, 1]));
    });
    expect(sums).toEqual([0, 1, 2]);
  });

  it('sees a bind that is replaced after doFn', () => {
    const M = { ...Result };
    const one = doFn(M, function* () {
      return yield* ok(1);
    });
    const bind = vi.spyOn(M, 'bind');
    expect(one()).toEqual(ok(1));
    expect(bind).toHaveBeenCalledOnce();
  });

  it('uses a replaced pure', () => {
    const twice = do_({ ...List, pure: (a) => [a, a] }, function* () {
      return 1;
    });
    expect(twice).toEqual([1, 1]);
  });
});

describe('capabilities', () => {
  it('tailRec takes a million steps', { tags: 'slow' }, () => {
    const tailRec = (seed, step) => {
      let next = loop(seed);
      while (!next.done) next = step(next.value).a;
      return { a: next.value };
    };
    const counted = do_({ ...Box, tailRec }, function* ($) {
      let n = 0;
      while (n < 1_000_000) n = yield* $({ a: n + 1 });
      return n;
    });
    expect(counted).toEqual({ a: 1_000_000 });
    expect(Result.tailRec(3, (n) => ok(n ? loop(n - 1) : done('end')))).toEqual(ok('end'));
  });

  it('ensure closes an abandoned block', () => {
    const ensure = (run, close) => {
      try {
        return run();
      } finally {
        close();
      }
    };
    const log = [];
    do_({ ...Purify, ensure }, function* ($) {
      try {
        yield* $(Purify.pure(1).filter(() => false));
      } finally {
        log.push('closed');
      }
    });
    expect(log).toEqual(['closed']);
  });

  it('defer starts the block on each run', () => {
    let starts = 0;
    const m = do_({ ...Thunk, defer: (make) => () => make()() }, function* () {
      return ++starts;
    });
    expect([starts, m(), m()]).toEqual([0, 1, 2]);
  });

  it('a continuation may be kept and called later, in any order', () => {
    const kept = [];
    const keep = (k) => void kept.push(k);
    do_(Continuation, function* ($) {
      return [yield* $(keep), yield* $(keep)];
    })((answer) => answer);
    kept[0]('a');
    kept[0]('b');
    expect([kept[2](1), kept[1](2), kept[2](3)]).toEqual([
      ['b', 1],
      ['a', 2],
      ['b', 3],
    ]);
  });
});

describe('defineMonad', () => {
  it('derives map, ap and flatten', () => {
    const M = defineMonad(Box);
    expect(M.map({ a: 1 }, String)).toEqual({ a: '1' });
    expect(M.ap({ a: String }, { a: 2 })).toEqual({ a: '2' });
    expect(M.flatten({ a: { a: 3 } })).toEqual({ a: 3 });
    expect(Box).not.toHaveProperty('map');
  });

  it('keeps what the dictionary gives, also from a class', () => {
    class Boxes {
      key = 'a';
      pure(a) {
        return { [this.key]: a };
      }
      bind(m, f) {
        return f(m[this.key]);
      }
      map() {
        return 'own';
      }
    }
    const M = defineMonad(new Boxes());
    expect(M.map()).toBe('own');
    expect(M.ap({ a: String }, { a: 2 })).toEqual({ a: '2' });
  });
});

describe('mistakes', () => {
  const body = function* () {};
  it.each([
    [undefined],
    [{ pure: ok }],
    [{ bind: Box.bind }],
    [Object.assign(() => {}, { pure: ok })],
  ])('names a dictionary that is none: %s', (M) => {
    for (const use of [do_, doFn, binder, defineMonad]) {
      expect(() => use(M, body)).toThrow(/needs a dictionary with pure and bind/);
    }
  });

  it('names a generator given in place of its function', () => {
    expect(() => do_(Result, body())).toThrow(/needs a function, but got a Generator/);
  });
});

it('defineMonad takes an instance whose methods use private fields', () => {
  class Counting {
    #binds = 0;
    get binds() {
      return this.#binds;
    }
    pure(a) {
      return [a];
    }
    bind(m, f) {
      this.#binds++;
      return m.flatMap(f);
    }
  }
  const M = defineMonad(new Counting());
  const sums = do_(M, function* ($) {
    return (yield* $([1, 2])) + (yield* $(M.map([1], (n) => n * 10)));
  });
  expect(sums).toEqual([11, 12]);
  expect(M.binds).toBe(5);
  expect(M).toBeInstanceOf(Counting);
});

it("defineMonad passes an assignment on to the instance's own field", () => {
  class Repeating {
    times = 1;
    pure(a) {
      return Array(this.times).fill(a);
    }
    bind(m, f) {
      return m.flatMap(f);
    }
  }
  const M = defineMonad(new Repeating());
  M.times = 2;
  expect(M.pure('a')).toEqual(['a', 'a']);
});
