import { do_, err, ok, promised, Result, Task } from 'do-gen';
import { describe, expect, it, vi } from 'vitest';

describe.each([Result, promised(Result), Task])('closing a block of $name', (M) => {
  const run = async (body) => (M === Task ? do_(M, body).run() : do_(M, body));

  // The program at the top of lib/core/closing.ts.
  it('runs every finally, and gives the last failure', async () => {
    const unlock = vi.fn();
    const result = await run(function* () {
      try {
        try {
          yield* err('first');
        } finally {
          yield* err('second');
        }
      } finally {
        unlock();
      }
    });
    expect(result).toEqual(err('second'));
    expect(unlock).toHaveBeenCalledOnce();
  });
});

describe.each([Result, promised(Result)])('a wrong step in a block of $name', (M) => {
  it.each([
    ['another wrong step', 'second'],
    ['a failure', err('second')],
  ])('is the one reported when finally then takes %s', async (_, later) => {
    const run = async () =>
      do_(M, function* () {
        try {
          yield 'first';
        } finally {
          yield later;
        }
      });
    await expect(run()).rejects.toThrow(/expected a step of .*, but got "first"/);
  });
});

describe('a hand-written iterator without throw', () => {
  const boom = new Error('boom');
  const next = () => ({ done: false, value: Task.promise(() => Promise.reject(boom)) });

  it("lets a step's exception out", async () => {
    await expect(do_(Task, () => ({ next })).run()).rejects.toBe(boom);
  });

  it('is closed first if it has return', async () => {
    const close = vi.fn(() => ({ done: true, value: ok() }));
    await expect(do_(Task, () => ({ next, return: close })).run()).rejects.toBe(boom);
    expect(close).toHaveBeenCalledOnce();
  });
});
