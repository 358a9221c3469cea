// docs/limits.md: A shared error shows no steps
import { do_, Task } from 'do-gen';

const shared = new Error('offline');

for (const makeError of [() => shared, () => new Error('offline', { cause: shared })]) {
  const task = do_(Task, function* checkout() {
    yield* Task.promise(() => Promise.reject(makeError()));
  });
  await task.run().catch(() => {});
  await task.run().catch(({ stack }) => console.log(stack.includes('at checkout')));
}
// => false
// => true
