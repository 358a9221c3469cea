import { do_, Identity, ok, Reader, Seq, writer } from 'do-gen';
import type { Writer } from 'do-gen';
import { describe, expectTypeOf, it } from 'vitest';

describe('Seq, Reader, writer and Identity', () => {
  it('types Seq steps of any iterable', () => {
    const pairs = do_(Seq, function* ($) {
      // @ts-expect-error a Result is no Seq
      yield* $(ok(1));
      return 1;
    });
    const words = do_(Seq, function* ($) {
      return (yield* $('ab')).repeat((yield* $(new Set([1]))) + (yield* $(Seq.range(0))));
    });
    expectTypeOf(pairs).toExtend<Seq<number>>();
    expectTypeOf([...words]).toEqualTypeOf<string[]>();
  });

  it('intersects the needs of Reader steps', () => {
    const url = do_(Reader, function* () {
      const { host } = yield* Reader.ask<{ host: string }>();
      return `${host}:${yield* Reader.asks((env: { port: number }) => env.port)}`;
    });
    expectTypeOf(url).toEqualTypeOf<Reader<{ host: string } & { port: number }, string>>();
    // @ts-expect-error no port
    url.run({ host: '' });
    expectTypeOf(Reader.local((env) => ({ ...env, port: 1 }), url)).toEqualTypeOf<typeof url>();
  });

  it('types writer and Identity', () => {
    const W = writer({ empty: '', combine: (a: string, b: string) => a + b });
    const logged = do_(W, function* () {
      return yield* W.listen(W.tell('a'));
    });
    const plain = do_(Identity, function* ($) {
      return yield* $(1);
    });
    expectTypeOf(logged).toEqualTypeOf<Writer<string, [void, string]>>();
    expectTypeOf(plain).toEqualTypeOf<number>();
  });
});
