/** Thrown with the reason why a block stays as written, and what to change. */
export class Refusal extends Error {
  constructor(cause: string, fix: string) {
    super(`${cause}. ${fix}`);
  }
}

/** The reason to report for what compiling threw. */
export const reasonOf = (error: unknown): string =>
  error instanceof Refusal ? error.message : `the compiler could not handle it (${String(error)})`;

/** The refusal of a step where no early return fits. Throwing instead would be slower than the runtime. */
export const stepInside = (what: string): Refusal =>
  new Refusal(
    `a step is inside ${what}`,
    'Take the step before that, and keep its value in a const',
  );

/** A kind of node as a reason names it, such as "an import expression". */
export function inWords({ type }: { readonly type: string }): string {
  if (type.startsWith('JSX')) return 'JSX';
  const words = type.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}
