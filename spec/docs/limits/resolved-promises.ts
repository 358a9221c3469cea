// docs/limits.md: A signal cannot stop a loop over resolved promises
import { do_, Task } from 'do-gen';

const busy = do_(Task, function* () {
  const end = Date.now() + 100;
  while (Date.now() < end) yield* Task.promise(async () => {});
  return 'finished';
});

console.log(await busy.run({ signal: AbortSignal.timeout(1) })); // => Result { ok: true, value: 'finished' }
console.log(await Task.timeout(busy, 1, () => 'late').run()); // => Result { ok: false, error: 'late' }
