// docs/limits.md: `suppressed` needs an error of its own
import { ok, Task } from 'do-gen';

const throwing = (exception: unknown) => Task.promise(() => Promise.reject(exception));

for (const second of ['a string', new Error('an error')]) {
  const both = Task.bracket(
    ok(),
    () => throwing('first'),
    () => throwing(second),
  );
  await both.run().catch((exception) => console.log(exception.suppressed));
}
// => undefined
// => first
