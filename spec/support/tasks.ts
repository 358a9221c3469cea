// Small tasks that many specs build on.
import { setImmediate as tick } from 'node:timers/promises';
import { do_, Task } from 'do-gen';

export const never = Task.promise(() => new Promise(() => {}));
export const pause = Task.promise(() => tick());
export const limited = (task, ms = 60_000) => Task.timeout(task, ms, () => 'late');
export const throwing = (exception) => Task.promise(() => Promise.reject(exception));
export const after = (ms, result) => Task.sleep(ms).flatMap(() => result);

export const boom = () => {
  throw 'boom';
};

export const withCleanup = (task, cleanup) =>
  do_(Task, function* () {
    try {
      return yield* task;
    } finally {
      yield* cleanup;
    }
  });
