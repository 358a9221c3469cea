// workerd gives each request a context of its own, and with an old compatibility date has no WeakRef.
import { doFn, ok, Task } from 'do-gen';

const hasSignal = (...args) => Promise.resolve(args[0].aborted === false);

const job = doFn(Task, function* (request) {
  const [plain, rest] = yield* Task.all([
    Task.promise(async (signal) => !signal.aborted),
    Task.try((...args) => hasSignal(...args)),
  ]);
  const inTime = yield* Task.timeout(
    Task.promise((signal) => hasSignal(signal)),
    1000,
    () => 'late',
  );
  const late = yield* Task.toResult(Task.timeout(Task.sleep(60_000), 1, () => 'late'));
  yield* Task.each(Array(10_000).keys(), () => ok());
  return [plain, rest, inTime, late.error, yield* Task.promise(() => request.text())];
});

export default {
  async fetch(request) {
    const options = request.url.endsWith('abortable') ? new AbortController() : undefined;
    return Response.json(await job(request).run(options));
  },

  async test(_, { self }) {
    if (typeof WeakRef !== 'undefined') throw new Error('the compatibility date is too new');
    for (const body of ['first', 'second', 'abortable']) {
      const response = await self.fetch(`http://self/${body}`, { method: 'POST', body });
      const answer = await response.text();
      if (answer !== JSON.stringify(ok([true, true, true, 'late', body]))) throw new Error(answer);
    }
  },
};
