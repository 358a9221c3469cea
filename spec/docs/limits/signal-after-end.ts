// docs/limits.md: An operation's signal does not always fire
import { err, ok, Task } from 'do-gen';

let isOpen = false;
const failLater = Task.sleep(5).flatMap(() => err('failed'));

const open = Task.promise(async (signal) => {
  isOpen = true;
  signal.addEventListener('abort', () => (isOpen = false));
});
await Task.all([open, failLater]).run();
console.log(isOpen); // => true

await Task.bracket(
  open,
  () => failLater,
  () => ok((isOpen = false)),
).run();
console.log(isOpen); // => false
