import type { Dictionary } from './monad.js';

/** Any value, seen as something whose properties may be probed. */
export const probe: (value: unknown) => Record<PropertyKey, unknown> = Object;

/** The name of the monad, if `value` is one of the package's own. */
export const monadOf = (value: unknown): unknown =>
  // Reading a property is safe on anything that is not nullish.
  (value as Record<string, unknown> | null | undefined)?.['~monad'];

const describe = (value: unknown): unknown =>
  monadOf(value) ??
  (probe(value) === value
    ? {}.toString.call(value).slice(8, -1)
    : (value == null ? '' : `${typeof value} `) + String(value));

/** The error for misuse: what was expected, what came, and the fix. */
export const mistake = (expected: string, got: unknown, fix: string): TypeError =>
  TypeError(`do-gen: expected ${expected}, got ${describe(got)}. ${fix}.`);

/** The error for a value that is no step of the monad called `name`. */
export const wrongStep = (name = 'the block', got: unknown): TypeError =>
  mistake(
    `a step of ${name}`,
    got,
    monadOf(got)
      ? 'Convert or lift it'
      : probe(got).then
        ? 'Use Task.try in a Task block'
        : 'Write yield* $(array) or pure(value)',
  );

/** Throws unless `M` has `pure` and `bind`. */
export function checkDictionary(M: Dictionary): void {
  // Every function has a `bind`, so a class without its own must not pass.
  if (typeof M?.pure !== 'function' || typeof M.bind !== 'function' || M.bind === probe.bind) {
    throw mistake('a dictionary with pure and bind', M, 'Pass it first');
  }
}

/** Returns `items`, or throws if it is no collection. A step is iterable, but is none. */
export function checkItems<T>(items: Iterable<T>): Iterable<T> {
  if (!probe(items)[Symbol.iterator] || monadOf(items)) {
    throw mistake('an iterable of items', items, 'Pass an array');
  }
  return items;
}

/** Returns `m`, or throws if the dictionary can tell that it is none of its values. */
export function member(M: Dictionary, m: unknown): unknown {
  if (M.is && !M.is(m)) throw wrongStep(M.name, m);
  return m;
}
