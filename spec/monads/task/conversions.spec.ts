import { err, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { onFakeTime, timed } from '../../support/fake-time.js';
import { after, boom } from '../../support/tasks.js';

onFakeTime();

describe('promise, from and toResult', () => {
  it('leave a rejection an exception', async () => {
    expect(await Task.promise(async () => 1).run()).toEqual(ok(1));
    expect(await Task.from(async () => ok(1)).run()).toEqual(ok(1));
    expect(await Task.from(async () => err('e')).run()).toEqual(err('e'));
    for (const task of [Task.promise(boom), Task.from(async () => boom())]) {
      await expect(Task.toResult(task.orElse(ok)).run()).rejects.toBe('boom');
    }
  });

  it('collect every outcome of a record', async () => {
    const tasks = { a: Task.toResult(after(2, ok(1))), b: Task.toResult(after(1, err('e'))) };
    expect(await timed(Task.all(tasks))).toEqual([ok({ a: ok(1), b: err('e') }), 2]);
  });

  it('name a promise of something else', async () => {
    await expect(Task.from(async () => 5).run()).rejects.toThrow(
      /from expected .* Result, but got 5/,
    );
  });
});
