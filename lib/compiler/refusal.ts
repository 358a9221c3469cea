/** Thrown with the reason why a block stays as written. */
export class Refusal extends Error {}

/** The reason to report for what compiling threw. */
export const reasonOf = (error: unknown): string =>
  error instanceof Refusal ? error.message : `the compiler could not handle it (${String(error)})`;
