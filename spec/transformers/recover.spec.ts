import { do_, err, Monoid, ok, Result, stateT, Task, writerT } from 'do-gen';
import { describe, expect, it } from 'vitest';

describe.each([
  ['Result', Result, (m) => m],
  ['Task', Task, (m) => m.run()],
])('over %s', (_, base, settle) => {
  const [S, W] = [stateT(base), writerT(base, Monoid.string)];

  it('orElse of stateT goes on from the state that the failed computation started with', async () => {
    const log = [];
    const failing = do_(S, function* () {
      try {
        yield* S.put(2);
        yield* S.fail('no');
      } finally {
        log.push('closed');
      }
    });
    const recovered = do_(S, function* () {
      yield* S.put(1);
      return yield* failing.orElse((error) => (log.push(error), S.gets((n) => n * 10)));
    });
    expect(await settle(recovered.run(0))).toEqual(ok([10, 1]));
    expect(log).toEqual(['closed', 'no']);
  });

  it('orElse of writerT drops what the failed computation wrote', async () => {
    const failing = W.tell('b').flatMap(() => W.fail('no'));
    const recovered = W.tell('a').flatMap(() => failing.orElse((error) => W.tell(error)));
    expect(await settle(recovered.run())).toEqual(ok([undefined, 'ano']));
  });

  it('orElse may give a Result', async () => {
    expect(await settle(S.fail('no').orElse(ok).run(0))).toEqual(ok(['no', 0]));
    expect(await settle(W.fail('no').orElse(err).run())).toEqual(err('no'));
  });

  it('a success keeps its state and its log', async () => {
    const [put, tell] = [S.put(1), W.tell('a')].map((m) => m.orElse(() => S.put(2)).mapErr(String));
    expect(await settle(put.run(0))).toEqual(ok([undefined, 1]));
    expect(await settle(tell.run())).toEqual(ok([undefined, 'a']));
  });

  it('mapErr changes the error, and neither method sees a later one', async () => {
    const loud = (error) => `${error}!`;
    const later = S.put(1)
      .mapErr(loud)
      .orElse(S.pure)
      .flatMap(() => S.fail('later'));
    expect(await settle(S.fail('no').mapErr(loud).run(0))).toEqual(err('no!'));
    expect(await settle(W.fail('no').mapErr(loud).run())).toEqual(err('no!'));
    expect(await settle(later.run(0))).toEqual(err('later'));
  });
});
