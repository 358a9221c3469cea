import { AsyncLocalStorage } from 'node:async_hooks';
import { doFn, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { never, pause } from '../../support/tasks.js';

it.each([
  ['all', (job) => Task.all([0, 1, 2].map(job), { concurrency: 1 })],
  ['each', (job) => Task.each([0, 1, 2], job)],
  ['each, three at once', (job) => Task.each([0, 1, 2], job, { concurrency: 3 })],
])("a queued task of %s starts in the group's context", async (_, group) => {
  const store = new AsyncLocalStorage();
  const seen = [];
  const job = doFn(Task, function* (n) {
    seen.push(store.getStore());
    store.enterWith(`tenant${n}`);
    if (n !== 1) yield* pause;
  });
  await store.run('root', () =>
    group(job)
      .tap(() => seen.push(store.getStore()))
      .run(),
  );
  expect(seen).toEqual(['root', 'root', 'root', 'root']);
});

describe('cleanup', () => {
  it.each([
    ['a wait', (task) => task],
    ['a group', (task) => Task.timeout(task, 60_000, String)],
  ])("runs in the task's async context, after %s", async (_, around) => {
    const context = new AsyncLocalStorage();
    const seen = [];
    const noting = doFn(Task, function* (task) {
      try {
        yield* task;
      } finally {
        seen.push(context.getStore(), yield* pause.map(() => context.getStore()));
      }
    });
    const controller = new AbortController();
    const running = context.run('A', () => noting(around(noting(never))).run(controller));
    context.run('B', () => controller.abort('reason'));
    await expect(running).rejects.toBe('reason');
    expect(seen).toEqual(['A', 'A', 'A', 'A']);
  });
});
