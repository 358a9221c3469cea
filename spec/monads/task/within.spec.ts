// Vitest fails the run on any unhandled rejection, which covers that promise here too.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import { context, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import * as otel from '@opentelemetry/sdk-trace-base';
import { do_, doFn, err, ok, readerT, Task } from 'do-gen';
import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/pglite';
import pLimit from 'p-limit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const boom = new Error('boom');
const never = Task.promise(() => new Promise(() => {}));
const pause = Task.promise(() => tick());
const throwing = Task.promise(() => Promise.reject(boom));
const ending = (promise) => promise.catch((threw) => ({ threw }));

it("commits in drizzle's transaction only what has succeeded", { tags: 'slow' }, async () => {
  const client = await PGlite.create();
  onTestFinished(() => client.close());
  const db = drizzle(client);
  await db.execute(sql`create table notes (text text unique deferrable initially deferred)`);
  const note = (text, rest) =>
    Task.within(
      (body) => db.transaction(body),
      (tx) => Task.promise(() => tx.execute(sql`insert into notes values (${text})`)).flatMap(rest),
    );

  const controller = new AbortController();
  const abort = () => Task.promise(() => controller.abort('reason'));
  expect(await note('kept', () => ok(1)).run()).toEqual(ok(1));
  expect(await note('failed', () => err('no')).run()).toEqual(err('no'));
  await expect(note('threw', () => throwing).run()).rejects.toBe(boom);
  await expect(note('aborted', abort).run(controller)).rejects.toBe('reason');
  expect(
    await Task.timeout(
      note('late', () => never),
      50,
      () => 'late',
    ).run(),
  ).toEqual(err('late'));
  // The commit itself fails.
  await expect(note('kept', () => ok(2)).run()).rejects.toThrow(/unique/);
  expect((await db.execute(sql`select text from notes`)).rows).toEqual([{ text: 'kept' }]);
});

it("nests OpenTelemetry's spans, and leaves each when its task ends", async () => {
  const exporter = new otel.InMemorySpanExporter();
  const spanProcessors = [new otel.SimpleSpanProcessor(exporter)];
  const tracer = new otel.BasicTracerProvider({ spanProcessors }).getTracer('spec');
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => context.disable());
  const span = (name, task) =>
    Task.within(
      (body) => tracer.startActiveSpan(name, (own) => body().finally(() => own.end())),
      () => task,
    );
  const active = pause.map(() => trace.getActiveSpan()?.name);
  const inside = do_(Task, function* () {
    return [yield* Task.all([span('a', active), span('b', active)]), yield* active];
  });

  expect(await span('outer', inside).run()).toEqual(ok([['a', 'b'], 'outer']));
  const [a, b, outer] = exporter.getFinishedSpans();
  const { spanId } = outer.spanContext();
  expect([a, b].map(({ parentSpanContext }) => parentSpanContext.spanId)).toEqual([spanId, spanId]);
});

it('runs the task and its cleanup in the store of AsyncLocalStorage.run, and only those', async () => {
  const store = new AsyncLocalStorage();
  const seen = [];
  const noting = doFn(Task, function* (task) {
    try {
      yield* task;
    } finally {
      seen.push(store.getStore());
    }
  });
  const inner = Task.within(
    (body) => store.run('inner', body),
    () => noting(never),
  );
  await store.run('outer', () => Task.timeout(noting(inner), 1, String).run());
  expect(seen).toEqual(['inner', 'outer']);
});

describe('under p-limit', () => {
  it('keeps the limit across runs', async () => {
    const limit = pLimit(2);
    const busy = [];
    const job = Task.within(limit, () => pause.tap(() => busy.push(limit.activeCount)));
    await Promise.all([Task.all([job, job, job]).run(), job.run()]);
    expect([busy.length, Math.max(...busy)]).toEqual([4, 2]);
  });

  it('never starts a task that was aborted in the queue', async () => {
    const [limit, controller, use] = [pLimit(1), new AbortController(), vi.fn(() => ok())];
    const holder = Task.within(limit, () => Task.sleep(10)).run();
    const queued = ending(Task.within(limit, use).run(controller));
    controller.abort('reason');
    expect(await queued).toEqual({ threw: 'reason' });
    expect([await holder, use.mock.calls, limit.pendingCount]).toEqual([ok(), [], 0]);
  });
});

describe('a scope', () => {
  const run = (scope, task, options?) => ending(Task.within(scope, () => task).run(options));

  it('may call its body late, and is waited for', async () => {
    const log = [];
    const scope = async (body) => {
      await tick();
      await body().catch((error) => log.push(error.cause));
      log.push(await tick('rolled back'));
    };
    expect(await run(scope, err('no'))).toEqual(err('no'));
    expect(log).toEqual(['no', 'rolled back']);
  });

  it('may call it again, and the last call counts', async () => {
    const steps = [throwing, err(boom), ok(3)];
    const retrying = (body) =>
      body().catch((error) => (error === boom ? retrying(body) : Promise.reject(error)));
    expect(
      await run(
        retrying,
        Task.defer(() => steps.shift()),
      ),
    ).toEqual(ok(3));
  });

  it('is not retried after an abort', async () => {
    const [controller, use] = [new AbortController(), vi.fn(() => never)];
    const running = ending(Task.within((body) => body().catch(body), use).run(controller));
    controller.abort('reason');
    expect([await running, use.mock.calls.length]).toEqual([{ threw: 'reason' }, 1]);
  });

  it('that never calls it is named, and a call after its end runs nothing', async () => {
    const use = vi.fn();
    let kept;
    const running = Task.within((body) => void (kept = body), use).run();
    await expect(running).rejects.toThrow(/ended without calling its body/);
    await expect(kept()).rejects.toHaveProperty('name', 'AbortError');
    expect(use).not.toHaveBeenCalled();
  });

  it('may forget to return the promise', async () => {
    expect(
      await run(
        (body) => void body(),
        pause.map(() => 1),
      ),
    ).toEqual(ok(1));
  });

  it('may wrap the rejection that stands for a failure', async () => {
    const wrapping = (body) =>
      body().catch((cause) => Promise.reject(new Error('failed', { cause })));
    expect(await run(wrapping, err('no'))).toEqual(err('no'));
  });

  it("has its own exception thrown, which carries the task's", async () => {
    const dead = () => Promise.reject(new Error('dead'));
    expect(
      await run(() => {
        throw boom;
      }, ok()),
    ).toEqual({ threw: boom });
    expect((await run((body) => body().catch(dead), err('no'))).threw.message).toBe('dead');
    expect((await run((body) => body().catch(dead), throwing)).threw.suppressed).toBe(boom);
  });

  it('that gives up has its task cancelled and cleaned up', async () => {
    const release = vi.fn(() => pause);
    const impatient = (body) => Promise.race([body(), tick().then(() => Promise.reject(boom))]);
    expect(
      await run(
        impatient,
        Task.bracket(ok(), () => never, release),
      ),
    ).toEqual({ threw: boom });
    expect(release.mock.calls).toEqual([[undefined, { ok: false, kind: 'abort' }]]);
  });

  it('rolls back an aborted task that had no wait left, and hands on one that it is committing', async () => {
    const log = [];
    const attempt = (work, beforeCommit) => {
      const controller = new AbortController();
      const abort = () => controller.abort('reason');
      const scope = (body) =>
        body().then(
          () => log.push(beforeCommit(abort), 'commit'),
          () => log.push('rollback'),
        );
      return ending(
        Task.within(scope, () => work(abort))
          .tap((value) => log.push(value))
          .run(controller),
      );
    };
    await attempt((abort) => Task.uninterruptible(pause.tap(abort)), String);
    await attempt(
      () => ok('id'),
      (abort) => abort() ?? 'abort',
    );
    expect(log).toEqual(['rollback', 'abort', 'commit', 'id']);
  });
});

it('serves readerT(Task), as each does', async () => {
  const App = readerT(Task).typed();
  const seen = [];
  const note = (item) => App.asks(({ tx }) => void seen.push(`${tx} ${item}`));
  const notes = App.withRun((run) => Task.each([1, 2], (item) => run(note(item))));
  const transaction = App.withRun((run) =>
    Task.within(
      (body) => body('tx'),
      (tx) => run(App.local((env) => ({ ...env, tx }), notes)),
    ),
  );
  expect([await transaction.run({}).run(), seen]).toEqual([ok(), ['tx 1', 'tx 2']]);
});
