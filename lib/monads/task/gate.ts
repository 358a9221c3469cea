// A promise's reaction runs in the async context that registered it. So whoever must go on in their own
// context, and not in that of whoever wakes them, leaves a gate behind before they pause.

/** Opens a gate. Only the first call counts. */
export type Open<T> = (value: T) => void;

let latest: unknown;

// Thousands of tasks may wait at once, so a gate has no closure of its own.
const keepResolve = (resolve: unknown): void => {
  latest = resolve;
};

/** Calls `pass` in the current async context and on a fresh stack, once the gate has been opened. */
export function gate<T>(pass: (value: T) => void): Open<T> {
  void new Promise<T>(keepResolve).then(pass);
  // It is the `resolve` of that promise.
  const open = latest as Open<T>;
  latest = undefined;
  return open;
}
