// The AbortSignal that an operation is given, and the one that a run takes.
import { setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, ok, Task } from 'do-gen';
import { JSDOM } from 'jsdom';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { collect } from '../../support/collect.js';
import { limited, never, pause } from '../../support/tasks.js';

afterEach(() => vi.unstubAllGlobals());

it('gives each run a real signal of its own, also when nothing can abort', async () => {
  const listening = Task.try((signal) => {
    signal.onabort = () => {};
    return delay(1, signal, { signal: AbortSignal.any([signal]) });
  });
  const runs = await Promise.all(Array.from({ length: 20 }, () => listening.run()));
  const signals = new Set(runs.map((run) => run.unwrap()));
  expect(signals.size).toBe(20);
  for (const signal of signals) {
    expect([signal.aborted, Object.hasOwn(signal, 'addEventListener')]).toEqual([false, false]);
  }
});

describe('signals', () => {
  it.each([
    [(signal) => signal],
    [(...args) => args[0]],
    [(signal = undefined) => signal],
    [vi.fn((signal) => signal)],
    [((_, signal) => signal).bind(null, 0)],
  ])('reach an operation however it declares them: case %#', async (operation) => {
    const controller = new AbortController();
    const { value: signal } = await Task.try(operation).run();
    const aborting = Task.try(operation).tap((live) => {
      controller.abort('reason');
      throw live.reason;
    });
    expect(signal).toBeInstanceOf(AbortSignal);
    await expect(aborting.run(controller)).rejects.toBe('reason');
  });

  it('fire for earlier operations, unless those were uninterruptible', async () => {
    const signals = [];
    const keep = Task.promise((signal) => signals.push(signal));
    const controller = new AbortController();
    const task = do_(Task, function* () {
      yield* keep;
      yield* Task.retry(Task.timeout(Task.all([keep]), 60_000, String), { times: 1 });
      yield* Task.uninterruptible(keep);
      yield* Task.uninterruptible(Task.race([keep]));
      yield* Task.promise(() => controller.abort('reason'));
    });
    await expect(task.run(controller)).rejects.toBe('reason');
    expect(signals.map(({ reason }) => reason)).toEqual(['reason', 'reason', undefined, undefined]);
  });

  it("may be jsdom's, which have no throwIfAborted", async () => {
    const controller = new new JSDOM().window.AbortController();
    expect(controller.signal.throwIfAborted).toBeUndefined();
    expect(await pause.run(controller)).toEqual(ok());
    const running = never.run(controller);
    controller.abort('reason');
    await expect(running).rejects.toBe('reason');
    await expect(pause.run(controller)).rejects.toBe('reason');
  });

  it('may have no reason', async () => {
    const signal = { aborted: true, addEventListener() {} };
    await expect(pause.run({ signal })).rejects.toHaveProperty('name', 'AbortError');
  });

  /** Runs the operation `count` times inside groups, collects garbage, and aborts the run. */
  async function abortAfter(count, operation) {
    const controller = new AbortController();
    const task = do_(Task, function* () {
      for (let n = 0; n < count; n++) yield* limited(Task.all([Task.promise(operation)]));
      yield* Task.promise(() => collect().then(() => controller.abort('reason')));
    });
    await expect(task.run(controller)).rejects.toBe('reason');
  }

  it.each([
    ['a listener', 1000, (signal, fire) => signal.addEventListener('abort', fire)],
    ['onabort', 1000, (signal, fire) => (signal.onabort = fire)],
    [
      'a derived signal',
      100,
      (signal, fire) => AbortSignal.any([signal]).addEventListener('abort', fire),
    ],
  ])('of finished tasks reach %s after a collection', async (_, count, listen) => {
    let fired = 0;
    await abortAfter(count, (signal) => void listen(signal, () => fired++));
    expect(fired).toBe(count);
  });

  it('fire for whoever still holds one, and the others are let go', async () => {
    const [held, others] = [[], []];
    await abortAfter(3000, (signal) => {
      signal.addEventListener('abort', String);
      signal.removeEventListener('abort', String);
      if (held.length < 10) held.push(signal);
      else others.push(new WeakRef(signal));
    });
    expect(held.map(({ reason }) => reason)).toEqual(Array(10).fill('reason'));
    expect(others.filter((ref) => ref.deref()).length).toBeLessThan(200);
  });

  it('are let go with their run, even with a listener left on them', async () => {
    const { signal: shutdown } = new AbortController();
    const listening = Task.promise(
      (signal) => (signal.addEventListener('abort', () => {}), new WeakRef(signal)),
    );
    const { value } = await limited(listening).run({ signal: shutdown });
    await collect();
    expect([value.deref(), shutdown.aborted]).toEqual([undefined, false]);
  });

  it('need neither WeakRef nor AbortSignal.any', async () => {
    vi.stubGlobal('WeakRef', undefined);
    using _ = vi.spyOn(AbortSignal, 'any').mockImplementation(() => expect.unreachable());
    const signals = [];
    await abortAfter(600, (signal) => signals.push(signal));
    expect(signals.filter(({ aborted }) => aborted)).toHaveLength(600);
  });

  it('are never shared between runs', async () => {
    const task = Task.promise((...args) => args[0]);
    const [first, second] = [await task.run(), await task.run()];
    expect(first.value).toBeInstanceOf(AbortSignal);
    expect(first.value).not.toBe(second.value);
  });

  it('reach an operation 4,000 finished groups down', async () => {
    const [signals, controller] = [[], new AbortController()];
    const deep = doFn(Task, function* (n) {
      yield* Task.promise((signal) => signals.push(signal));
      if (n > 1) yield* Task.all([deep(n - 1)]);
    });
    const running = deep(4000)
      .tap(() => controller.abort('reason'))
      .run(controller);
    await expect(running).rejects.toBe('reason');
    expect(signals.filter(({ aborted }) => aborted)).toHaveLength(4000);
  });

  it('end the run in the abort even if another listener hides the event', async () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    await expect(pause.tap(() => controller.abort('reason')).run(controller)).rejects.toBe(
      'reason',
    );
  });
});
