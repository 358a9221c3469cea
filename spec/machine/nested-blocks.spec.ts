import { execFileSync } from 'node:child_process';
import { do_, doFn, done, loop, Reader, Result, State, stateT, writer } from 'do-gen';
import { describe, expect, it, onTestFinished } from 'vitest';

const Log = writer({ empty: '', combine: (a, b) => a + b });

function limitTo(frames) {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
  onTestFinished(() => void (Error.stackTraceLimit = limit));
}

/** Calls `bottom` in the innermost of `n` blocks below the first. */
const levelsOf = (M) => {
  const levels = doFn(M, function* level(n, bottom) {
    return n === 0 ? bottom() : yield* levels(n - 1, bottom);
  });
  return levels;
};
const levels = levelsOf(State);
const levelsOnCallStack = () => new Error().stack.match(/at level \(/g).length;

it('runs the program at the top of nested-blocks.ts', () => {
  const size = doFn(State, function* (tree) {
    return tree ? (yield* size(tree.left)) + 1 + (yield* size(tree.right)) : 0;
  });
  const full = (height) => height && { left: full(height - 1), right: full(height - 1) };
  expect(size(full(12)).run('state')).toEqual([4095, 'state']);
});

describe('the call stack', () => {
  it.each([
    ['State', (bottom) => levels(3, bottom).run()],
    ['Reader', (bottom) => levelsOf(Reader)(3, bottom).run()],
    ['a writer', (bottom) => levelsOf(Log)(3, bottom).run()],
    [
      'State inside stateT',
      (bottom) =>
        do_(stateT(Result), function* () {
          yield* levels(3, bottom);
        }).run(),
    ],
  ])('holds the callers of a block of %s', (_, run) => {
    limitTo(Infinity);
    let count;
    run(() => (count = levelsOnCallStack()));
    expect(count).toBe(4);
  });

  it('holds at most 8 nested blocks, and starts afresh below them', () => {
    limitTo(Infinity);
    const counts = [7, 8, 9, 10, 17, 18].map((n) => levels(n, levelsOnCallStack).run()[0]);
    expect(counts).toEqual([8, 9, 1, 2, 9, 1]);
  });

  it('holds no more of them when runs are inside runs', () => {
    limitTo(Infinity);
    const runs = (n) => (n === 0 ? levelsOnCallStack() : levels(4, () => runs(n - 1)).run()[0]);
    expect(runs(100)).toBe(100 + 8);
  });

  it('has room for as many after an exception', () => {
    limitTo(Infinity);
    expect(() => levels(5, () => JSON.parse('')).run()).toThrow(SyntaxError);
    expect(levels(8, levelsOnCallStack).run()[0]).toBe(9);
  });

  it('may overflow anywhere in a run, and each finally still runs in its own environment', () => {
    const printed = execFileSync(process.execPath, ['spec/support/nested-at-end-of-stack.js']);
    const { overflows, ...counts } = JSON.parse(String(printed));
    expect(counts).toEqual({ open: 0, wrongEnvironments: 0, successes: 100 });
    expect(overflows).toBeGreaterThan(0);
  });
});

describe('a million levels', { tags: 'slow' }, () => {
  const MILLION = 1_000_000;
  const count = (M, through) => {
    const level = doFn(M, function* (n) {
      if (n === 0) return 0;
      return 1 + (yield* n % 3 === 0 ? through(level(n - 1)) : level(n - 1));
    });
    return level(MILLION);
  };

  it.each([
    ['blocks alone', State, (m) => m],
    ['flatMap', State, (m) => State.get().flatMap(() => m)],
    ['map', State, (m) => m.map(Number)],
    ['defer', State, (m) => State.defer(() => m)],
    ['tailRec', State, (m) => State.tailRec(0, (n) => (n ? m.map(done) : State.pure(loop(1))))],
    ['local', Reader, (m) => Reader.local(String, m)],
    ['listen', Log, (m) => Log.listen(m).map(([value]) => value)],
    ['censor', Log, (m) => Log.censor(String, m)],
  ])('are safe through %s', (_, M, through) => {
    expect([count(M, through).run(0)].flat()[0]).toBe(MILLION);
  });

  it('are safe on a deep call stack, inside other runs', () => {
    const below = (n, f) => (n === 0 ? f() : [below(n - 1, f)][0]);
    const innermost = () => count(State, (m) => m).run()[0];
    const runs = (n) => (n === 0 ? innermost() : levels(7, () => runs(n - 1)).run()[0]);
    expect(below(3000, () => runs(200))).toBe(MILLION);
  });

  it('pass an exception out', () => {
    expect(() => levels(MILLION, () => JSON.parse('')).run()).toThrow(SyntaxError);
  });
});

describe('the stack trace of an exception', () => {
  const framesOf = (error) => error.stack.split('\n').slice(1);
  const isOwn = (frame) => frame.includes('nested-blocks.spec');
  const namesIn = (error) =>
    framesOf(error)
      .filter(isOwn)
      .flatMap((frame) => /at (\w+) \(/.exec(frame)?.[1] ?? []);

  function main(program) {
    try {
      program.run();
    } catch (error) {
      return error;
    }
  }
  const inner = doFn(State, function* inner() {
    throw new Error('bad');
  });
  const outer = doFn(State, function* outer(step) {
    return yield* step;
  });
  const under = (n, step) => (n === 0 ? step : outer(under(n - 1, step)));
  const outers = (n) => Array(n).fill('outer');

  describe.each([10, Infinity])('with a limit of %d frames', (limit) => {
    it.each([1, 2, 8, 10, 15])('has each of %d callers once, then the caller of run', (n) => {
      limitTo(limit);
      expect(namesIn(main(under(n, inner())))).toEqual(['inner', ...outers(n), 'main']);
    });

    it('is the same if a finally suspends on the way', () => {
      limitTo(limit);
      const closing = do_(State, function* closing() {
        try {
          throw new Error('bad');
        } finally {
          yield* State.get().flatMap(State.pure);
        }
      });
      expect(namesIn(main(under(3, closing)))).toEqual(['closing', ...outers(3), 'main']);
    });

    it('has the helpers of a caller', () => {
      limitTo(limit);
      function* helper() {
        yield* inner();
      }
      const helped = do_(State, function* helped() {
        yield* helper();
      });
      expect(namesIn(main(outer(helped)))).toEqual(['inner', 'helper', 'helped', 'outer', 'main']);
    });

    it('has a block whose parameters throw', () => {
      limitTo(limit);
      const picky = doFn(State, function* picky({ name }) {
        return name;
      });
      expect(namesIn(main(under(2, picky())))).toEqual(['picky', 'outer', 'outer', 'main']);
    });

    it('goes as far as the block that catches it', () => {
      limitTo(limit);
      let names;
      const catching = do_(State, function* catching() {
        try {
          yield* outer(inner());
        } catch (error) {
          names = namesIn(error);
        }
      });
      main(under(2, catching));
      expect(names).toEqual(['inner', 'outer', 'catching', 'main']);
    });
  });

  it.each([0, 2])('goes on through a run inside a nested block, %d blocks deep', (n) => {
    limitTo(Infinity);
    const running = do_(State, function* running() {
      under(n, outer(State.get().flatMap(() => JSON.parse('')))).run();
    });
    const nesting = do_(State, function* nesting() {
      under(n, inner()).run();
    });
    const callers = ['outer', 'outer', 'main'];
    expect(namesIn(main(under(2, running)))).toEqual([...outers(n + 1), 'running', ...callers]);
    expect(namesIn(main(under(2, nesting)))).toEqual([
      'inner',
      ...outers(n),
      'nesting',
      ...callers,
    ]);
  });

  it('keeps all the callers of run if there is no limit, and else keeps to the limit', () => {
    const caller = (n) => (n === 0 ? main(outer(inner())) : [caller(n - 1)][0]);
    limitTo(Infinity);
    expect(namesIn(caller(50)).filter((name) => name === 'caller')).toHaveLength(51);
    Error.stackTraceLimit = 10;
    expect(framesOf(caller(50))).toHaveLength(10 + 1);
  });

  it('has no more frames of the package than that of a block on its own', () => {
    limitTo(Infinity);
    const others = (program) => framesOf(main(program)).filter((frame) => !isOwn(frame)).length;
    expect(others(under(5, inner()))).toBeLessThanOrEqual(others(inner()));
  });
});

describe('a nested block', () => {
  const nested = (step) =>
    do_(State, function* () {
      return yield* step;
    });

  it('throws for a wrong step at its caller, after its own finally', () => {
    const log = [];
    const wrong = do_(State, function* wrong() {
      try {
        yield 1;
      } catch {
        log.push('caught inside');
      } finally {
        log.push('closed');
      }
    });
    expect(() => nested(nested(wrong)).run()).toThrow(/wrong/);
    expect(log).toEqual(['closed']);
  });

  it('is reported if its body is no generator', () => {
    expect(() => nested(doFn(State, () => 1)()).run()).toThrow(/is not a generator/);
  });

  it('keeps the list of suppressed exceptions growing', () => {
    const [first, second, third] = ['first', 'second', 'third'].map((text) => new Error(text));
    const throwing = (error) => () => {
      throw error;
    };
    const twice = State.ensure(() => levels(2, throwing(first)), throwing(second));
    const thrice = State.ensure(() => nested(nested(twice)), throwing(third));
    expect(() => nested(thrice).run()).toThrow(third);
    expect([third.suppressed, second.suppressed]).toEqual([second, first]);
  });

  it('calls a replaced pure', () => {
    const Marking = { ...State, pure: (value) => State.gets((mark) => value + mark) };
    expect(levelsOf(Marking)(2, () => 'a').run('!')).toEqual(['a!!!', '!']);
  });

  it('passes its steps to a replaced bind, as its caller does', () => {
    const bound = [];
    const Spied = { ...State, bind: (m, next) => (bound.push(m), State.bind(m, next)) };
    const plain = nested(State.put(1));
    const spied = do_(Spied, function* () {
      yield* plain;
      return yield* State.get();
    });
    expect(nested(spied).run(0)).toEqual([1, 1]);
    expect(bound).toEqual([plain, State.get()]);
  });

  it('starts once if it is its own step', () => {
    const countdown = do_(State, function* () {
      yield* State.modify((n) => n - 1);
      return (yield* State.get()) > 0 ? 1 + (yield* countdown) : 1;
    });
    expect(countdown.run(30)).toEqual([30, 0]);
  });

  it('is not mistaken for another block that a helper yields before it', () => {
    const named = (name) => nested(State.get().flatMap(() => State.pure(name)));
    function* after(first, step) {
      const { value } = step[Symbol.iterator]().next(undefined);
      return [yield first, yield value];
    }
    const both = do_(State, function* () {
      return yield* after(named('first'), named('second'));
    });
    expect(both.run()[0]).toEqual(['first', 'second']);
  });
});
