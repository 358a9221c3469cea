import { binder, do_, promised, Result } from 'do-gen';
import { expect, it, vi } from 'vitest';

// The program at `PromiseStep` in lib/monads/promised/base.ts.
it("runs a synchronous helper's finally when its promise rejects in an async block", async () => {
  const $ = binder(promised(Result));
  const [boom, unlock] = [new Error('boom'), vi.fn()];
  function* helper() {
    try {
      yield* $(Promise.reject(boom));
    } finally {
      unlock();
    }
  }
  const result = do_(promised(Result), async function* () {
    yield* helper();
  });
  await expect(result).rejects.toBe(boom);
  expect(unlock).toHaveBeenCalledOnce();
});
