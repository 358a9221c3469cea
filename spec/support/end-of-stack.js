// Starts 300 runs of nested groups near the end of the call stack, and prints how each one ends.
import { ok, Task } from 'do-gen';

const start = () => Task.all([Task.all([Task.pure(1)]), ok(2)]).run();

// The first call of a function compiles it, which takes far more stack than a run does.
await start();

const runs = [];
function descend() {
  try {
    descend();
  } catch {
    // The stack has ended, and each level on the way back has a little more of it.
  }
  if (runs.length < 300) runs.push(start());
}
descend();

// Only now is there stack enough for Node to note that a rejection has been handled.
const endings = await Promise.all(runs.map((run) => run.catch(({ name }) => name)));
console.log(JSON.stringify(endings));
