// This compiles and runs, and every set-up must report the forgotten `yield*`.
import { do_, guard, ok, Result } from 'do-gen';

export const forgotten = do_(Result, function* () {
  const age = yield* ok(12);
  guard(Result, age >= 18, 'too young');
  return age;
});
