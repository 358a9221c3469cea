import { err, ok, Task } from 'do-gen';
import { describe, expect, it, vi } from 'vitest';
import { onFakeTime, timed } from '../../support/fake-time.js';
import { boom } from '../../support/tasks.js';

onFakeTime();

describe('bracket', () => {
  it.each([
    [() => ok(1), { ok: true, kind: 'success', value: 1 }, ok(1)],
    [() => err('e'), { ok: false, kind: 'failure', error: 'e' }, err('e')],
    [boom, { ok: false, kind: 'exception', exception: 'boom' }, { threw: 'boom' }],
    [() => Task.sleep(99), { ok: false, kind: 'abort' }, err('late')],
  ])('tells release how the use ended: case %#', async (use, ending, result) => {
    const release = vi.fn(() => ok());
    const task = Task.timeout(Task.bracket(ok('lock'), use, release), 10, () => 'late');
    expect((await timed(task))[0]).toEqual(result);
    expect(release.mock.calls).toEqual([['lock', ending]]);
  });

  it.each([
    [ok(1), err('release'), err('release')],
    [err('use'), err('release'), err('release')],
    [Task.promise(boom), err('release'), { threw: 'boom' }],
    [err('use'), Task.promise(boom), { threw: 'boom' }],
  ])('ends as a finally would: case %#', async (use, release, result) => {
    const task = Task.bracket(
      ok(),
      () => use,
      () => release,
    );
    expect((await timed(task))[0]).toEqual(result);
  });

  it('releases nothing that it did not acquire', async () => {
    expect(await Task.bracket(err('busy'), boom, boom).run()).toEqual(err('busy'));
  });
});
