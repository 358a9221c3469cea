import { err, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { onFakeTime, timed } from '../../support/fake-time.js';
import { after, withCleanup } from '../../support/tasks.js';

onFakeTime();

describe('race', () => {
  it.each([[ok(1)], [err('e')]])('gives %o, once the others have cleaned up', async (first) => {
    const slow = withCleanup(after(50, ok(2)), after(3, err('from cleanup')));
    expect(await timed(Task.race([slow, after(5, first)]))).toEqual([first, 8]);
  });
});
