// When a block is closed inside `yield* helper()` and the helper's `finally` suspends, JavaScript
// afterwards resumes the helper's caller, with the value that the block was closed with. Nothing
// else shows that this has happened, so that value throws when it is used.

/** Thrown at code that uses `NO_VALUE`. The driver drops it, and the block ends as it was going to. */
export class ResumedCaller extends TypeError {}

/** What a block is closed with. */
export const NO_VALUE = /* @__PURE__ */ new Proxy(
  {},
  {
    get(_, key): undefined {
      // An async generator awaits what it returns.
      if (key === 'then') return undefined;
      throw new ResumedCaller(
        'do-gen: this helper generator has no value, because its block is being closed. Make the helper with doFn(M, function* () { … }).',
      );
    },
  },
);
