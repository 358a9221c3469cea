import { do_, doFn, err, ok, readerT, Result, some, Task } from 'do-gen';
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
    expectTypeOf(Task.all(jobs as Partial<Jobs>)).toEqualTypeOf<Task<{ n?: number }, 'offline'>>();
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

it('Task.uninterruptible takes a Result', () => {
  const mixed = (n: number) => (n > 1 ? ok(n) : n > 0 ? err({ low: n }) : err({ none: true }));
  expectTypeOf(Task.uninterruptible(ok(1))).toEqualTypeOf<Task<number>>();
  expectTypeOf(Task.uninterruptible(mixed(1))).toEqualTypeOf(Task.fromResult(mixed(1)));
  const lifted = readerT(Task).lift(Task.fail('no'));
  expectTypeOf(lifted.mapBase(Task.uninterruptible).run(0)).toEqualTypeOf<Task<never, 'no'>>();
});

it('Task.within and Task.each infer from their task', () => {
  const transaction = <A>(body: (tx: { id: number }) => Promise<A>) => body({ id: 1 });
  const save = (id: number) => (id > 0 ? Task.pure(`${id}`) : err('bad'));
  const within = Task.within(
    (body) => transaction(body),
    (tx: { id: number }) => save(tx.id),
  );
  expectTypeOf(within).toEqualTypeOf<Task<string, 'bad'>>();
  expectTypeOf(
    Task.within(
      (body) => transaction(body),
      () => save(1),
    ),
  ).toEqualTypeOf(within);
  Task.within(
    // @ts-expect-error the scope gives another type
    (body) => transaction(body),
    (tx: string) => ok(tx),
  );
  const scope = (body: (tx: { id: number }) => Promise<unknown>) => transaction(body);
  // @ts-expect-error and so does a scope with a declared type
  Task.within(scope, (tx: string) => ok(tx));

  async function* ids() {
    yield 1;
  }
  expectTypeOf(Task.each(ids(), (id, index) => save(id + index))).toEqualTypeOf<
    Task<void, 'bad'>
  >();
  expectTypeOf(Task.each(new Set([1]), save, { concurrency: 2 })).toEqualTypeOf<
    Task<void, 'bad'>
  >();
});
