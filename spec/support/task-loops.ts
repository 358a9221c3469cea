// `for await` and `Task.each` behind one signature, so that a spec can run the two side by side.
import { setTimeout as delay } from 'node:timers/promises';
import { err, ok, Task } from 'do-gen';
import { never } from './tasks.js';

const ended = (running) => running.catch((exception) => `threw ${exception.code ?? exception}`);

/** The ways in which the handling of the first item ends a loop. */
export const endings = ['complete', 'failure', 'exception', 'cancellation'];

/** The model. A `break` stands for a failure and for a cancellation. */
export async function forAwait(items, ending) {
  const seen = [];
  const loop = async () => {
    for await (const item of items) {
      seen.push(String(item));
      await delay(1);
      if (ending === 'exception') throw 'boom';
      if (ending !== 'complete') return ending;
    }
    return 'complete';
  };
  return { seen, outcome: await ended(loop()) };
}

/** The same loop, written with `Task.each`. */
export async function taskEach(items, ending) {
  const seen = [];
  const controller = new AbortController();
  const job = (item) => {
    seen.push(String(item));
    return Task.sleep(1).flatMap(() => {
      if (ending === 'exception') throw 'boom';
      if (ending === 'failure') return err(ending);
      if (ending === 'complete') return ok();
      controller.abort();
      return never;
    });
  };
  const running = Task.each(items, job)
    .run(controller)
    .then(
      (result) => (result.ok ? 'complete' : result.error),
      (reason) => (reason === controller.signal.reason ? 'cancellation' : Promise.reject(reason)),
    );
  return { seen, outcome: await ended(running) };
}
