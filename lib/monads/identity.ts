import type { TypeLambda } from '../core/types/kind.js';
import { builtIn, tryFinally } from '../core/monad.js';
import type { BuiltIn, Next } from '../core/monad.js';

/** The value itself, with no effect. */
export type Identity<A> = A;

/** The type lambda of Identity. */
export interface IdentityLambda extends TypeLambda {
  readonly '~name'?: 'Identity';
  readonly type: this['value'];
}

const bind = (m: never, f: (value: never) => unknown): unknown => f(m);

/** The dictionary of plain values: the base of a transformer that needs no other effect. */
export const Identity = /* @__PURE__ */ builtIn<BuiltIn<IdentityLambda>>(
  {
    name: 'Identity',
    pure: (value) => value,
    bind,
    tailRec<S>(seed: S, step: (seed: S) => Next<S, unknown>) {
      let next = step(seed);
      while (!next.done) next = step(next.value);
      return next.value;
    },
    ensure: tryFinally,
    '~linear': bind,
  },
  {},
);
