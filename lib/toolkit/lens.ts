import { withState } from '../machine/stateful.js';
import { stateFamily } from '../monads/state.js';
import type { State } from '../monads/state.js';
import { copyWith } from './copy.js';

/** Reads and replaces a part `A` of a whole `S`, without changing the whole. */
export interface Lens<S, A> {
  /** The part. */
  get(whole: S): A;
  /** A copy of `whole` with `part` in place. */
  set(whole: S, part: A): S;
  /** A copy of `whole` with `f` applied to the part. */
  over(whole: S, f: (part: A) => A): S;
  /** The lens that goes on from this part into a part of it. */
  compose<B>(inner: Lens<A, B>): Lens<S, B>;
  /** Runs a State computation on this part of a larger state. */
  focus<B>(m: State<A, B>): State<S, B>;
}

const make = <S, A>(get: (whole: S) => A, set: (whole: S, part: A) => S): Lens<S, A> => ({
  get,
  set,
  over: (whole, f) => set(whole, f(get(whole))),
  compose: (inner) =>
    make(
      (whole) => inner.get(get(whole)),
      (whole, part) => set(whole, inner.set(get(whole), part)),
    ),
  // A program of State's family is a State, with its types erased.
  focus: <B>(m: State<A, B>) =>
    stateFamily.wrap(
      withState(stateFamily.require(m, 'lens.focus'), { into: get, back: set }),
    ) as unknown as State<S, B>,
});

function read<S extends object, K extends keyof S>(whole: S, key: K): S[K] {
  // An absent `constructor` or `__proto__` is absent, as its optional type says, and not inherited.
  return key in Object.prototype && !Object.hasOwn(whole, key) ? (undefined as S[K]) : whole[key];
}

/** The constructors of lenses. */
export const Lens = {
  /** A lens from a getter and a setter that copies. */
  make,
  /** The lens for a property of `S`: `Lens.prop<User>()('name')`. */
  prop:
    <S extends object>() =>
    <K extends keyof S>(key: K): Lens<S, S[K]> =>
      make(
        (whole) => read(whole, key),
        (whole, part) => copyWith(whole, key, part),
      ),
};
