// A promise's reaction runs in the async context that registered it. So whoever must go on in their own
// context, and not in that of whoever wakes them, leaves a gate behind before they pause.

/** Opens a gate. Only the first call counts. */
export type Trigger<T> = (value: T) => void;

let latestResolve: unknown;

// Thousands of tasks may wait at once, so a gate has no closure of its own.
const keepResolve = (resolve: unknown): void => {
  latestResolve = resolve;
};

/** Calls `callback` in the current async context and on a fresh stack, once the gate has been opened. */
export function triggerFor<T>(callback: (value: T) => void): Trigger<T> {
  void new Promise<T>(keepResolve).then(callback);
  // It is the `resolve` of that promise.
  const trigger = latestResolve as Trigger<T>;
  latestResolve = undefined;
  return trigger;
}
