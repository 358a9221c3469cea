// When a block is closed inside `yield* helper()` and the helper's `finally` takes a step, JavaScript
// afterwards resumes the helper's caller, as if the helper had returned what was passed to `return`:
//
//   function* load() { try { return yield* err('missing'); } finally { yield* Task.sleep(1); } }
//   do_(Task, function* () { const user = yield* load(); greet(user.name); });
//
// The driver cannot see that this has happened. So it passes `NO_VALUE`, which throws at `user.name`.
// `greet` is not called, and the block fails with 'missing'. Code that reads no property runs on, so
// `greet(user)` would be called.

/** Thrown at code that reads a property of `NO_VALUE`. The driver drops it, and the block ends as it was going to. */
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
