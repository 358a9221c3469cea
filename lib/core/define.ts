import { checkDictionary } from './checks.js';
import { driveBranches } from './drivers/branching.js';
import { isPlain } from './inspect.js';
import type { TypeLambda } from './types/kind.js';
import { derive } from './monad.js';
import type { Derived, Dictionary, Monad, MonadWith } from './monad.js';

/** Copies the members of a class instance. Each keeps the instance as `this`, which `#private` fields need. */
function membersOf(instance: object): PropertyDescriptorMap {
  const members: PropertyDescriptorMap = {};
  const isOwnOrOfClass = (holder: object | null): holder is object =>
    !!holder && holder !== Function.prototype && !!Object.getPrototypeOf(holder);
  for (let holder = instance; isOwnOrOfClass(holder); holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) {
      if (key === 'constructor' || Object.hasOwn(members, key)) continue;
      const method: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      const member: PropertyDescriptor =
        typeof method === 'function'
          ? { value: method.bind(instance), writable: true }
          : {
              get: () => Reflect.get(instance, key),
              set: (value) => Reflect.set(instance, key, value),
            };
      members[key] = { ...member, enumerable: true, configurable: true };
    }
  }
  return members;
}

/** Lets an object literal have members of the user's own, which `D` cannot do when it is not inferred. */
type OwnMembers = object | { readonly [own: string]: unknown };

// In `defineMonad<F>(…)` TypeScript does not infer `D`, so the result would forget `fail` and `alt`.
// The toolkit asks for those two, so each combination has an overload.

/**
 * Makes a dictionary from `pure` and `bind`, and adds `map`, `ap` and `flatten`. For a type that either
 * holds a value or stops the block, use `shortCircuit`, whose blocks also run their `finally`.
 *
 * @param dictionary - An object with `pure`, `bind` and any optional members. To use a member of your own
 * on the result, give its type too, as in `defineMonad<Lambda, { coin: Coin }>(…)`.
 * @example
 * ```ts
 * interface SetLambda extends TypeLambda {
 *   readonly type: Set<this['value']>;
 * }
 * const Sets = defineMonad<SetLambda>({
 *   pure: (value) => new Set([value]),
 *   bind: (set, next) => new Set([...set].flatMap((item) => [...next(item)])),
 * });
 * console.log(Sets.map(new Set([1, 2, 3]), (n) => n % 2)); // => Set(2) { 1, 0 }
 * ```
 */
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'fail' | 'alt'> & D & OwnMembers,
): MonadWith<F, 'fail' | 'alt'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'fail'> & D & OwnMembers,
): MonadWith<F, 'fail'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'alt'> & D & OwnMembers,
): MonadWith<F, 'alt'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: Monad<F> & D & OwnMembers,
): Monad<F> & D & Derived<F>;
export function defineMonad(M: Dictionary & Partial<Derived<TypeLambda>>): unknown {
  checkDictionary(M, 'defineMonad');
  const { map, ap, flatten } = derive(M);
  const derived = { map: M.map ?? map, ap: M.ap ?? ap, flatten: M.flatten ?? flatten };
  const isInstance = !isPlain(M) && M.constructor !== Object;
  const defined = { __proto__: M, '~driver': driveBranches, ...M, ...derived };
  return Object.defineProperties(defined, isInstance ? membersOf(M) : {});
}
