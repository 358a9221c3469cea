// docs/limits.md: A `finally` throws into a `catch` of the same block
import { do_, doFn, err, Result } from 'do-gen';

function* save() {
  try {
    yield* err('failed');
  } finally {
    JSON.parse('{');
  }
}

const wrong = do_(Result, function* () {
  try {
    yield* save();
  } catch {
    // The block goes on.
  }
  return 'recovered';
});

const right = do_(Result, function* () {
  try {
    yield* doFn(Result, save)();
  } catch {
    // The block goes on.
  }
  return 'recovered';
});
console.log(wrong.ok, right.ok); // => false true
