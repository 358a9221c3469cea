// docs/limits.md: `Task.within` does not check a `doFn` that is written in place
import { doFn, Task } from 'do-gen';

const transaction = <A>(body: (tx: { id: number }) => Promise<A>) => body({ id: 1 });

export const unchecked = Task.within(
  (body) => transaction(body),
  doFn(Task, function* (_tx: string) {}),
);

const work = doFn(Task, function* (_tx: string) {});
// @ts-expect-error The transaction is not a string.
export const checked = Task.within((body) => transaction(body), work);
