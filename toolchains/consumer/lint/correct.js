// Every linter must accept this, as JavaScript and as TypeScript.
import { do_, doFn, err, guard, Result } from 'do-gen';

export const checkAge = doFn(Result, function* (age = 0) {
  yield* guard(Result, age >= 0, 'not born');
  if (age < 18) return yield* err('too young');
  return age;
});

export const withoutSteps = do_(Result, function* () {
  return 1;
});
