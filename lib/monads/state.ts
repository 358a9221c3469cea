import type {
  AnyState,
  MaybeTyped,
  Step,
  Typed,
  TypeLambda,
  Yieldable,
} from '../core/types/kind.js';
import { builtIn, typed } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { programDictionary } from '../machine/dictionary.js';
import type { Machine } from '../machine/machine.js';
import type { Family } from '../machine/program.js';
import { StatefulFamily } from '../machine/stateful.js';

/** A computation that reads and replaces a state `S` and gives an `A`. */
export interface State<S, A> extends Yieldable<Step<StateLambda, never, S, S>, A> {
  /** Runs from `state`, and gives the value and the last state. */
  run(state: S): [A, S];
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): State<S, B>;
  /** Goes on with the computation that `f` makes of the value. */
  flatMap<B>(f: (value: A) => State<S, B>): State<S, B>;
  flatMap<B, T>(this: Stateless<S>, f: (value: A) => State<T, B>): State<T, B>;
}

/** Admits only a computation that has not named its state, such as `State.pure(1)`. */
type Stateless<S> = S extends unknown ? (unknown extends S ? unknown : never) : never;

/** The type lambda of State. */
export interface StateLambda extends TypeLambda {
  readonly '~name'?: 'State';
  readonly '~stateful': true;
  readonly type: State<this['env'], this['value']>;
}

/** The type of the `State` dictionary. */
export interface StateMonad extends BuiltIn<StateLambda, 'is' | 'defer'> {
  /** Gives the state. */
  get<S>(): State<S, S>;
  /** Gives what `f` makes of the state. */
  gets<S, A>(f: (state: S) => A): State<S, A>;
  /** Replaces the state. */
  put<S, Test extends MaybeTyped<S> = Typed<S>>(
    state: S,
  ): Test['typed'] extends true ? State<S, void> : State<AnyState, void>;
  /** Replaces the state with what `f` makes of it. */
  modify<S, Test extends MaybeTyped<S> = Typed<S>>(
    f: (state: S) => S,
  ): Test['typed'] extends true ? State<S, void> : State<AnyState, void>;
  /** The same dictionary with the state's type fixed, so that no step has to name it. */
  typed<S>(): BuiltIn<StateLambda, 'is' | 'defer'> & TypedStateOperations<S>;
}

/** The operations of `State` on the state `S`. */
interface TypedStateOperations<S> {
  /** Gives the state. */
  get(): State<S, S>;
  /** Gives what `f` makes of the state. */
  gets<A>(f: (state: S) => A): State<S, A>;
  /** Replaces the state. */
  put(state: S): State<S, void>;
  /** Replaces the state with what `f` makes of it. */
  modify(f: (state: S) => S): State<S, void>;
}

type Fn = (state: unknown) => unknown;

/** `get`, `gets`, `put`, `modify` and `typed` for a family whose machine holds the state. */
export function stateOperations(family: Family<Machine>): object {
  const get = family.wrap({ kind: 'get' });
  return {
    get: () => get,
    gets: (f: Fn) => get.map(f),
    put: (state: unknown) => family.wrap({ kind: 'put', state }),
    modify: (update: Fn) => family.wrap({ kind: 'modify', update }),
    typed,
  };
}

/** State computations as programs. */
export const stateFamily = /* @__PURE__ */ new StatefulFamily('State', (value, state) => [
  value,
  state,
]);

/**
 * The dictionary for steps that read and replace one value, the state. Nothing happens until `run`.
 *
 * @example
 * ```ts
 * const nextId = do_(State, function* () {
 *   const id = yield* State.get<number>();
 *   yield* State.put(id + 1);
 *   return `id-${id}`;
 * });
 * console.log(nextId.run(7)); // => [ 'id-7', 8 ]
 * ```
 */
export const State = /* @__PURE__ */ builtIn<StateMonad>(
  /* @__PURE__ */ programDictionary(stateFamily, { linear: true }),
  /* @__PURE__ */ stateOperations(stateFamily),
);
