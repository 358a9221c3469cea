import { err, none, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { onFakeTime } from '../../support/fake-time.js';

onFakeTime();

describe('bad arguments', () => {
  const task = Task.pure(1);

  it.each([[NaN], ['5'], [null]])('the duration %s', async (ms) => {
    const message = /needs a number of milliseconds/;
    expect(() => Task.sleep(ms)).toThrow(message);
    expect(() => Task.timeout(task, ms, String)).toThrow(message);
    expect(() => Task.retry(task, { times: 1, delay: ms })).toThrow(message);
    await expect(Task.retry(err(1), { times: 1, delay: () => ms }).run()).rejects.toThrow(message);
  });

  it.each([
    ...[undefined, 3, {}, { times: -1 }, { times: 1.5 }, { times: '2' }].map((options) => [
      () => Task.retry(task, options),
      /retry needs a whole number of times/,
    ]),
    [() => Task.race([]), /got no tasks.*at least one/],
    [() => Task.race([task, Promise.resolve()]), /race at \[1\] .*got a Promise\. Write Task\.try/],
    [
      () => Task.all({ user: none }),
      /all at \["user"\] expected a step of Task, but got an Option/,
    ],
    [() => Task.timeout(task, 1, 'late'), /timeout needs a function, but got "late"/],
    [() => Task.bracket(task, ok), /bracket's release needs a function/],
    [() => Task.promise(Promise.resolve()), /promise needs a function, but got a Promise/],
  ])('case %#', (misuse, message) => expect(misuse).toThrow(message));
});
