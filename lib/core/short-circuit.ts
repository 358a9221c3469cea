import { checkFunction } from './checks.js';
import { shortCircuiting } from './drivers/short-circuit.js';
import { isObject, monadOf } from './inspect.js';
import type { Kind, TypeLambda } from './types/kind.js';
import { builtIn } from './monad.js';
import type { BuiltIn } from './monad.js';

/** Stands for the value in a success, so that the compiler can find the case that has one. */
interface Held {
  readonly '~held': true;
}

/** The types of the properties of `V`, and `V` itself. `any` and `unknown` say nothing, and are left out. */
type Contents<V> = V | { [K in keyof V]-?: unknown extends V[K] ? never : V[K] }[keyof V];

// The cases of the union `V` that contain `Held`.
type Holding<V> = V extends unknown
  ? [Extract<Contents<V>, Held>] extends [never]
    ? never
    : V
  : never;

/** The case of `F` that holds the value, or all of `F` if no property does. */
type Success<F extends TypeLambda> = [Holding<Kind<F, Held>>] extends [never]
  ? Kind<F, Held>
  : Holding<Kind<F, Held>>;

/** How to make and read the values of a type that either holds a value or has failed. */
export interface ShortCircuitCases<F extends TypeLambda> {
  /** Names the monad in error messages. */
  readonly name?: string;
  /** Makes a success. */
  pure<A>(value: A): Kind<F, A, unknown>;
  /** Tells a success from a failure. */
  succeeded(m: Kind<F, unknown, unknown>): boolean;
  /** Gives the value of a success. */
  unwrap(m: Success<F>): unknown;
  /** Tells whether a value belongs to the type, so that a wrong step is reported. */
  is?(value: unknown): boolean;
  /** Makes a failure, for `guard` and for blocks that are written against `fail`. */
  fail?<E>(error: E): Kind<F, unknown, E>;
}

type Failing<F extends TypeLambda> = Required<Pick<ShortCircuitCases<F>, 'fail'>>;

/** Cases whose `unwrap` is known to give a `T`. */
type Unwrapping<F extends TypeLambda, T> = Omit<ShortCircuitCases<F>, 'unwrap'> & {
  unwrap(m: Success<F>): T;
};

// `unwrap: (box) => box` is a mistake, but an `unwrap` that returns `unknown` is allowed, and no single
// signature admits the second and refuses the first. So the first two overloads take an `unwrap` that is
// known to be right, the third turns that mistake into a message, and the last two take the rest.

/**
 * Makes the dictionary of a type that either holds a value or stops the block, such as another
 * library's Result. A failure leaves the block as the same object.
 *
 * @param cases - How to make a success, how to recognise one, and how to read its value.
 * @example
 * ```ts
 * type Box<A> = { value: A } | null;
 * interface BoxLambda extends TypeLambda {
 *   readonly type: Box<this['value']>;
 * }
 * const Box = shortCircuit<BoxLambda>({
 *   pure: (value) => ({ value }),
 *   succeeded: (box) => box !== null,
 *   unwrap: (box) => box.value,
 * });
 * console.log(do_(Box, function* ($) { return 1 + (yield* $({ value: 1 })); })); // => { value: 2 }
 * ```
 */
export function shortCircuit<F extends TypeLambda>(
  cases: Unwrapping<F, Held | null | undefined> & Failing<F>,
): BuiltIn<F, 'is' | 'alt' | 'fail'>;
export function shortCircuit<F extends TypeLambda>(
  cases: Unwrapping<F, Held | null | undefined>,
): BuiltIn<F, 'is' | 'alt'>;
export function shortCircuit<F extends TypeLambda>(
  cases: Unwrapping<F, TypeLambda extends F ? never : Kind<F, Held, unknown>>,
): { 'do-gen: unwrap gives the success itself. Make it give the value inside.': never };
export function shortCircuit<F extends TypeLambda>(
  cases: ShortCircuitCases<F> & Failing<F>,
): BuiltIn<F, 'is' | 'alt' | 'fail'>;
export function shortCircuit<F extends TypeLambda>(
  cases: ShortCircuitCases<F>,
): BuiltIn<F, 'is' | 'alt'>;
export function shortCircuit(cases: ShortCircuitCases<TypeLambda>): unknown {
  for (const key of ['pure', 'succeeded', 'unwrap'] as const) {
    checkFunction(
      cases?.[key],
      `shortCircuit's ${key}`,
      'shortCircuit({ pure, succeeded, unwrap })',
    );
  }
  const { name = 'M', pure, succeeded, unwrap, fail, is = guessMembership(cases) } = cases;
  const dictionary = shortCircuiting({
    name,
    owns: undefined,
    // The driver's types are erased, so any value may be one of the user's.
    is: is as (value: unknown) => value is unknown,
    pure,
    succeeded,
    unwrap,
  });
  return builtIn(dictionary, { ...(fail && { fail }) });
}

/** The default `is`. It accepts a value that resembles what `pure` makes, and that `succeeded` can read. */
function guessMembership({
  pure,
  succeeded,
}: ShortCircuitCases<TypeLambda>): (value: unknown) => boolean {
  const marker = {};
  const sample = pure(marker);
  // In a type such as `A | undefined`, anything is a value.
  if (sample === marker) return () => true;
  const [sampleMonad, answerType] = [monadOf(sample), typeof succeeded(sample)];
  return (value) => {
    // A failure may be `null` or `undefined`. A promise means that an `await` is missing.
    const isPlausible = isObject(value)
      ? value['~monad'] === sampleMonad && typeof value.then !== 'function'
      : value === null || value === undefined || !isObject(sample);
    try {
      return isPlausible && (answerType !== 'boolean' || typeof succeeded(value) === 'boolean');
    } catch {
      return false;
    }
  };
}
