import { do_, err, Identity, List, none, ok, Option, optionT, readerT, Result } from 'do-gen';
import { firstOf, resultT, Seq, some, State, stateT, Task, writerT } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { Thunk } from '../support/user-monads.js';

const text = { empty: '', combine: (a, b) => a + b };

describe('transformers', () => {
  it('run to a value of the base', () => {
    const [S, R, W] = [stateT(Option), readerT(Option), writerT(Option, text)];
    expect(
      S.put(2)
        .flatMap(() => S.gets(String))
        .run(1),
    ).toEqual(some(['2', 2]));
    expect(R.asks(String).run(1)).toEqual(some('1'));
    expect(W.listen(W.tell('a')).run()).toEqual(some([[undefined, 'a'], 'a']));
    expect(
      optionT(List)
        .from([some(1), none])
        .run(),
    ).toEqual([some(1), none]);
    expect(
      resultT(List)
        .from([ok(1), err(2)])
        .run(),
    ).toEqual([ok(1), err(2)]);
    expect(S.typed()).toBe(S);
  });

  it('pass fail and alt through only where the base has them', () => {
    expect(stateT(Result).fail('e').run(0)).toEqual(err('e'));
    expect(readerT(Identity)).not.toHaveProperty('fail');
    expect(writerT(Thunk, text)).not.toHaveProperty('alt');
  });

  it('start each alternative from the same state and log', () => {
    const P = stateT(Result);
    const backtracking = P.alt(
      P.put('moved').flatMap(() => P.fail('e')),
      P.get,
    );
    expect(backtracking.run('start')).toEqual(ok(['start', 'start']));

    const W = writerT(List, text);
    const both = W.tell('a').flatMap(() => W.alt(W.tell('b'), () => W.tell('c')));
    expect(both.run().map(([, log]) => log)).toEqual(['ab', 'ac']);
  });

  it("keep the base's effects when their own layer fails", () => {
    const M = resultT(State);
    const failing = M.lift(State.put('kept')).flatMap(() => M.fail('e'));
    expect(failing.run().run('')).toEqual([err('e'), 'kept']);
    expect(M.orElse(failing, M.pure).run().run('')).toEqual([ok('e'), 'kept']);
  });

  it('keep an outer block open while an inner one drops branches', () => {
    const M = stateT(List);
    const log = [];
    const named = (name, body) =>
      do_(M, function* () {
        try {
          return yield* body();
        } finally {
          log.push(name);
        }
      });
    const inner = named('inner', function* () {
      return (yield* M.lift([0, 1])) || (yield* M.fail());
    });
    expect(named('outer', () => inner).run('s')).toEqual([[1, 's']]);
    expect(log).toEqual(['inner', 'inner', 'outer']);
  });

  it('clean up when a Task below is aborted, and let catch see its exception', async () => {
    const M = stateT(readerT(Task));
    const lift = (task) => M.lift(readerT(Task).lift(task));
    const log = [];
    const m = do_(M, function* () {
      try {
        yield* lift(Task.pure().map(() => JSON.parse('{')));
      } catch (exception) {
        log.push(exception.name);
        yield* lift(Task.try(() => new Promise(() => {})));
      } finally {
        log.push('finally');
      }
    });
    const running = m
      .run(0)
      .run({})
      .run({ signal: AbortSignal.timeout(5) });
    await expect(running).rejects.toHaveProperty('name', 'TimeoutError');
    expect(log).toEqual(['SyntaxError', 'finally']);
  });

  it('stay lazy over Seq', () => {
    const M = stateT(Seq);
    const sums = do_(M, function* () {
      return (yield* M.lift(Seq.range(0))) + (yield* M.get());
    });
    expect([...Seq.take(sums.run(10), 2)]).toEqual([
      [10, 10],
      [11, 10],
    ]);
  });

  it.each([[Result], [List], [State]])('take 300,000 lifted steps', { tags: 'slow' }, (base) => {
    const M = readerT(base);
    const counted = do_(M, function* () {
      let n = 0;
      while (n < 300_000) n = yield* M.lift(base.pure(n + 1));
      return n;
    }).run();
    expect(counted.run?.()[0] ?? counted.value ?? counted[0]).toBe(300_000);
  });

  it('give up on deep recursion through alt at once, also when warm', () => {
    const P = stateT(Result);
    const char = (wanted) =>
      P.get().flatMap((text) => (text[0] === wanted ? P.put(text.slice(1)) : P.fail(wanted)));
    const nested = do_(P, function* () {
      yield* char('(');
      yield* value;
      yield* char(')');
    });
    const value = firstOf(
      P,
      () => char('x'),
      () => nested,
      () => char('x'),
    );
    const brackets = (depth) => value.run(`${'('.repeat(depth)}x${')'.repeat(depth)}`);
    for (let i = 0; i < 20_000; i++) brackets(3);
    expect(() => brackets(20_000)).toThrow(RangeError);
    expect(brackets(3)).toEqual(ok([undefined, '']));
  });

  it('name a step that no layer takes, or that was lifted from the wrong monad', () => {
    const P = stateT(Result);
    const unlifted = do_(P, function* () {
      yield* Task.pure(1);
    });
    expect(() => unlifted.run(0)).toThrow(/step of stateT\(Result\), but got a Task\./);
    expect(() => P.lift(some(1))).toThrow(/step of Result, but got an Option/);
    expect(() => optionT(List).from([1]).run()).toThrow(/step of Option, but got 1/);
    expect(() => stateT({})).toThrow(/needs a dictionary/);
  });
});
