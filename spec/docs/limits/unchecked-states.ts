// docs/limits.md: Some states are not checked
import { do_, resultT, State } from 'do-gen';

const M = resultT(State);
export const unchecked = do_(M, function* () {
  yield* M.lift(State.put('text'));
  return yield* M.lift(State.get<number>());
});

const Count = State.typed<number>();
export const checked = do_(M, function* () {
  // @ts-expect-error The state is a number.
  yield* Count.put('text');
  return yield* Count.get();
});
