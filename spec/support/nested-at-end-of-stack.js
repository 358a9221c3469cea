// Runs nested blocks with ever more call stack to spare, from none up, and prints what went wrong.
import assert from 'node:assert';
import { doFn, Reader } from 'do-gen';

const counts = { open: 0, wrongEnvironments: 0, overflows: 0, successes: 0 };

let bottom = () => JSON.parse('');

// Its `finally` calls nothing, so it can run however full the stack is.
const level = doFn(Reader, function* (n) {
  counts.open += 1;
  try {
    if (n === 0) return bottom();
    return 1 + (yield* n === 10 ? Reader.local(() => 'inner', level(n - 1)) : level(n - 1));
  } finally {
    counts.open -= 1;
  }
});

const program = doFn(Reader, function* () {
  try {
    return yield* level(30);
  } finally {
    if ((yield* Reader.ask()) !== 'outer') counts.wrongEnvironments += 1;
  }
})();

// The first call of a function compiles it, which takes far more stack than a run does. So one run
// throws beforehand, and one succeeds.
assert.throws(() => program.run('outer'));
bottom = () => 0;
program.run('outer');

function descend() {
  try {
    descend();
  } catch {
    // The stack has ended, and each level on the way back has a little more of it.
  }
  if (counts.successes === 100) return;
  try {
    if (program.run('outer') === 30) counts.successes += 1;
  } catch {
    counts.overflows += 1;
  }
}
descend();

console.log(JSON.stringify(counts));
