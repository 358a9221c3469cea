import { do_, doFn, err, Identity, ok, Reader, Result, Seq, some, Task, writer } from 'do-gen';
import type { Writer } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { describe, expectTypeOf, it } from 'vitest';

const load = Task.try(
  async () => 1,
  () => 'offline',
);

describe('Task', () => {
  it('unites the errors of Task and Result steps, sync or async', () => {
    const sync = do_(Task, function* ($) {
      return (yield* load) ? yield* $(ok('fine')) : yield* err('zero');
    });
    const async = doFn(Task, async function* (id: number) {
      if (await Promise.resolve(id)) return yield* Task.fail('gone');
      return yield* sync;
    });
    expectTypeOf(sync).toEqualTypeOf<Task<string, 'offline' | 'zero'>>();
    expectTypeOf(async(1).run()).toEqualTypeOf<
      Promise<Result<string, 'offline' | 'zero' | 'gone'>>
    >();
  });

  it('types its methods and all', () => {
    expectTypeOf(load.flatMap((n) => (n ? ok('a') : Task.fail('b')))).toEqualTypeOf<
      Task<string, 'offline' | 'b'>
    >();
    expectTypeOf(load.orElse(() => ok(null))).toEqualTypeOf<Task<number | null>>();
    expectTypeOf(Task.all([load, ok('a')])).toEqualTypeOf<Task<[number, string], 'offline'>>();
    expectTypeOf(Task.all([1].map(() => load))).toEqualTypeOf<Task<number[], 'offline'>>();
    expectTypeOf(Task.try(() => 1)).toEqualTypeOf<Task<number, unknown>>();
  });

  it('infers the errors of its operations', () => {
    const late = Task.timeout(load, 1, () => 'late');
    expectTypeOf(late).toEqualTypeOf<Task<number, 'offline' | 'late'>>();
    expectTypeOf(Task.promise(async () => 1)).toEqualTypeOf<Task<number>>();
    expectTypeOf(Task.from(async () => (Math.random() ? ok(1) : err('e')))).toEqualTypeOf<
      Task<number, 'e'>
    >();
    expectTypeOf(Task.toResult(load)).toEqualTypeOf<Task<Result<number, 'offline'>>>();
    expectTypeOf(Task.race([load, Task.sleep(1), err('e')])).toEqualTypeOf<
      Task<number | void, 'offline' | 'e'>
    >();
    expectTypeOf(Task.all({ n: load, s: ok('a') })).toEqualTypeOf<
      Task<{ n: number; s: string }, 'offline'>
    >();
    expectTypeOf(Task.retry(late, { times: 1, when: (e) => e === 'late' })).toEqualTypeOf<
      typeof late
    >();
    expectTypeOf(load.tap((n) => n.toFixed()).tapErr((e) => e.length)).toEqualTypeOf<typeof load>();
    interface Jobs {
      n: Task<number, 'offline'>;
    }
    const jobs: Jobs = { n: load };
    expectTypeOf(Task.all(jobs)).toEqualTypeOf<Task<{ n: number }, 'offline'>>();
    // @ts-expect-error a task may be missing
    Task.all(jobs as Partial<Jobs>);
    expectTypeOf(Task.defer(() => (Math.random() ? load : ok('a')))).toEqualTypeOf<
      Task<number | string, 'offline'>
    >();
    const held = Task.bracket(
      load,
      (n) => (n ? ok('used') : err('zero')),
      (_, ending) => (ending.ok ? ok(ending.value.length) : Task.fail('stuck')),
    );
    expectTypeOf(held).toEqualTypeOf<Task<string, 'offline' | 'zero' | 'stuck'>>();
  });

  it('refuses other steps, and is no step of Result', () => {
    // @ts-expect-error an Option
    do_(Task, async function* () {
      yield* some(1);
    });
    // @ts-expect-error a Task
    do_(Result, function* () {
      yield* load;
    });
  });
});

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

describe('checkLaws', () => {
  it('needs no annotations, and is a promise only if equals is', () => {
    const sync = checkLaws(Result, {
      value: (a) => fc.oneof(a.map(ok), a.map(err)),
      equals: (a, b) => a.ok === b.ok,
    });
    const async = checkLaws(Task, {
      value: (a) => a.map((n) => Task.pure(n)),
      equals: async (a, b) => (await a.run()).ok === (await b.run()).ok,
    });
    expectTypeOf(sync).toBeVoid();
    expectTypeOf(async).toEqualTypeOf<Promise<void>>();
  });
});
