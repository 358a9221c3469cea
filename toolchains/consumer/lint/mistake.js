// This compiles and runs. It has one mistake for each rule that needs no types.
import { do_, guard, ok, Result } from 'do-gen';

export const mistaken = do_(Result, function* () {
  const age = yield* ok(12);
  guard(Result, age >= 18, 'too young');
  yield* guard(Result, age < 150, () => 'too old');
  return ok(age);
});
