// The programs that the comments of lib/transformers give as the reasons for their mechanisms.
import { do_, err, Option, Result, some, stateT } from 'do-gen';
import { expect, it, vi } from 'vitest';

it('closes a block whose base has failed and never calls back', () => {
  const unlock = vi.fn();
  const M = stateT(Result);
  const result = do_(M, function* () {
    try {
      yield* M.lift(err('no'));
    } finally {
      unlock();
    }
  }).run(0);
  expect(result).toEqual(err('no'));
  expect(unlock).toHaveBeenCalledOnce();
});

it('starts each alternative from the same state', () => {
  const M = stateT(Option);
  const failing = M.put(1).flatMap(() => M.fail());
  expect(M.alt(failing, () => M.get()).run(0)).toEqual(some([0, 0]));
});
