// A paused task must go on in its own async context, and not in that of the code that wakes it:
//
//   const job = do_(Task, function* () {
//     try { yield* Task.sleep(60_000); } finally { log(store.getStore()); }
//   });
//   const running = store.run('request', () => job.run(controller));
//   store.run('shutdown', () => controller.abort());
//
// With an `AsyncLocalStorage` as `store`, this logs 'request'. A `then` callback runs in the context in
// which it was registered, so the task registers one before it pauses, and `abort` only resolves its promise.

/** Schedules the callback that was given to `triggerFor`. Only the first call counts. */
export type Trigger<T> = (value: T) => void;

let latestResolve: unknown;

// Thousands of tasks may wait at once, so all triggers share this executor in place of a closure each.
const keepResolve = (resolve: unknown): void => {
  latestResolve = resolve;
};

/** Makes a trigger that has `callback` run in a microtask, in the async context that is current now. */
export function triggerFor<T>(callback: (value: T) => void): Trigger<T> {
  void new Promise<T>(keepResolve).then(callback);
  // `keepResolve` has just stored the `resolve` of that promise.
  const trigger = latestResolve as Trigger<T>;
  latestResolve = undefined;
  return trigger;
}
