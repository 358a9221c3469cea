import { err, ok, Task } from 'do-gen';
import { describe, expect, it, vi } from 'vitest';
import { onFakeTime, timed } from '../../support/fake-time.js';
import { after, boom } from '../../support/tasks.js';

onFakeTime();

describe('retry', () => {
  const failing = (successAt = Infinity) => {
    let tries = 0;
    return Task.from(() => (++tries === successAt ? ok(tries) : err(tries)));
  };

  it.each([
    [{ times: 0 }, Infinity, err(1), 0],
    [{ times: 2, delay: 10 }, Infinity, err(3), 20],
    [{ times: 5, delay: 10 }, 2, ok(2), 10],
    [{ times: 3, delay: (tries, error) => 100 * tries + error }, Infinity, err(4), 606],
    [{ times: 9, when: (error) => error < 3 }, Infinity, err(3), 0],
    [{ times: Infinity }, 999, ok(999), 0],
  ])('%o', async (options, successAt, result, ms) => {
    expect(await timed(Task.retry(failing(successAt), options))).toEqual([result, ms]);
  });

  it('lets a timeout through, however fast the tries fail', async () => {
    const endless = Task.retry(failing(), { times: Infinity });
    expect(await timed(Task.timeout(endless, 50, () => 'late'))).toEqual([err('late'), 50]);
  });

  it('counts afresh on each run, and does not retry an exception', async () => {
    const twice = Task.retry(failing(), { times: 1 });
    expect([await twice.run(), await twice.run()]).toEqual([err(2), err(4)]);
    const operation = vi.fn(boom);
    await expect(Task.retry(Task.promise(operation), { times: 3 }).run()).rejects.toBe('boom');
    expect(operation).toHaveBeenCalledOnce();
  });

  it('stops between uninterruptible tries', async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort('reason'), 15);
    const task = Task.retry(Task.uninterruptible(after(10, err('e'))), { times: Infinity });
    expect(await timed(task, controller)).toEqual([{ threw: 'reason' }, 20]);
  });
});
