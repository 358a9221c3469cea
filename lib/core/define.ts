import { checkDictionary } from './checks.js';
import { driveBranches } from './drivers/branching.js';
import { isPlain } from './inspect.js';
import type { TypeLambda } from './kind.js';
import { derive } from './monad.js';
import type { Derived, Dictionary, Monad, MonadWith } from './monad.js';

/** The members of an instance, each acting on the instance itself, as `#private` fields need. */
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

// A call that names `F` infers nothing else, so each capability that the toolkit asks for has a signature.

/** Returns `dictionary` with `map`, `ap` and `flatten` added, keeping any that it has. */
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'fail' | 'alt'> & D,
): MonadWith<F, 'fail' | 'alt'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'fail'> & D,
): MonadWith<F, 'fail'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: MonadWith<F, 'alt'> & D,
): MonadWith<F, 'alt'> & D & Derived<F>;
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: Monad<F> & D,
): Monad<F> & D & Derived<F>;
export function defineMonad(M: Dictionary & Partial<Derived<TypeLambda>>): unknown {
  checkDictionary(M, 'defineMonad');
  const { map, ap, flatten } = derive(M);
  const derived = { map: M.map ?? map, ap: M.ap ?? ap, flatten: M.flatten ?? flatten };
  const isInstance = !isPlain(M) && M.constructor !== Object;
  const defined = { __proto__: M, '~driver': driveBranches, ...M, ...derived };
  return Object.defineProperties(defined, isInstance ? membersOf(M) : {});
}
