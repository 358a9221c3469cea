// docs/limits.md: A cancelled `async function*` is stopped after eight steps
import { setTimeout } from 'node:timers/promises';
import { do_, ok, Task } from 'do-gen';

const fetchRow = () => setTimeout(20, ok());

for (const step of [fetchRow, async () => Task.from(fetchRow)]) {
  let rows = 0;
  const reading = do_(Task, async function* () {
    for (; ; rows++) yield* await step();
  });
  await Task.timeout(reading, 1, () => 'late').run();
  console.log(rows);
}
// => 8
// => 0
