// docs/limits.md: Listeners stay until the run ends
import { setMaxListeners } from 'node:events';
import { Task } from 'do-gen';

const stop = () => console.log('stopping');

export const leaks = Task.promise(async (signal) => signal.addEventListener('abort', stop));

const tidy = Task.promise(async (signal) => {
  signal.addEventListener('abort', stop);
  await Promise.resolve().finally(() => signal.removeEventListener('abort', stop));
});

const { signal } = new AbortController();
setMaxListeners(0, signal); // Many runs share this signal.
await Promise.all(Array.from({ length: 20 }, () => tidy.run({ signal })));
