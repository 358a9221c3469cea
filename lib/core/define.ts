import { checkDictionary } from './checks.js';
import { driveBranches } from './drivers/branching.js';
import type { TypeLambda } from './kind.js';
import { derive } from './monad.js';
import type { Derived, Dictionary, Monad } from './monad.js';

/** Returns `dictionary` with `map`, `ap` and `flatten` added, keeping any that it has. */
export function defineMonad<F extends TypeLambda, D extends object = object>(
  dictionary: Monad<F> & D,
): Monad<F> & D & Derived<F>;
export function defineMonad(M: Dictionary & Partial<Derived<TypeLambda>>): unknown {
  checkDictionary(M, 'defineMonad');
  const { map, ap, flatten } = derive(M);
  const derived = { map: M.map ?? map, ap: M.ap ?? ap, flatten: M.flatten ?? flatten };
  // A spread alone would leave the methods of a class behind.
  return { __proto__: M, '~driver': driveBranches, ...M, ...derived };
}
