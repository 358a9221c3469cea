import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

/** Collects garbage. A WeakRef holds its target until the turn ends, hence the wait. */
export async function collect() {
  await new Promise((resolve) => setImmediate(resolve));
  gc();
}
