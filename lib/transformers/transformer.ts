import { checkDictionary, member } from '../core/errors.js';
import type { Kind, TypeLambda } from '../core/kind.js';
import { enter, programDictionary } from '../core/machine/dictionary.js';
import { runOverBase } from '../core/machine/over-base.js';
import { Family } from '../core/machine/program.js';
import type { Program } from '../core/machine/program.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn, Dictionary } from '../core/monad.js';

/** Packs a transformer's own state or environment with the one its base needs, into one slot. */
export interface Layer<Own, Below> {
  readonly own: Own;
  readonly below: Below;
}

/** The transformer's part of a `Layer`. */
export type OwnPart<R> = (R & Layer<unknown, unknown>)['own'];

/** The base's part of a `Layer`. */
export type BasePart<R> = (R & Layer<unknown, unknown>)['below'];

/** The methods of a value of the stack `L`. */
export interface Chain<L extends TypeLambda, A, E, R> {
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Kind<L, B, E, R>;
  /** Goes on with the computation that `f` makes of the value. */
  flatMap<B, E2 = never, R2 = R>(f: (value: A) => Kind<L, B, E2, R2>): Kind<L, B, E | E2, R & R2>;
}

/** Which of `fail` and `alt` the dictionary `M` has. */
export type Passed<M> = M extends { fail: unknown }
  ? 'fail' | (M extends { alt: unknown } ? 'alt' : never)
  : M extends { alt: unknown }
    ? 'alt'
    : never;

/** The dictionary of the stack `L`, with the capabilities `K` besides those of every stack. */
export type Stack<L extends TypeLambda, K extends 'fail' | 'alt'> = BuiltIn<L, 'is' | 'defer' | K>;

/** What sets one transformer apart. */
interface Definition {
  readonly name: string;
  /** Whether the argument of `run` is the machine's first state. */
  readonly takesInput?: boolean;
  /** Makes the payload of the base's value from the ending and the last state. */
  finish(ending: Program, state: unknown): unknown;
  /** The transformer's own operations. They take precedence over those passed through. */
  operations(family: Family, lift: (m: unknown) => Program): object;
}

/** The base's `alt`, with each alternative starting from the same state. */
function passAlt(base: Dictionary, family: Family, first: unknown, second: () => unknown): Program {
  return enter(family, ({ state }) => {
    const attempt = (m: unknown): unknown =>
      runOverBase(base, { program: family.require(m), state }, (ending, last) =>
        family.make('put', last).flatMap(() => ending),
      );
    const either = base.alt?.(attempt(first), () => attempt(second()));
    return family.make('pause', either).flatMap((rest) => rest);
  });
}

/** Builds a transformer's dictionary over `base`. */
export function transformer<Public>(base: Dictionary, definition: Definition): Public {
  checkDictionary(base);
  const family = new Family(`${definition.name}(${base.name ?? 'monad'})`, (program, input) =>
    runOverBase(
      base,
      { program, state: definition.takesInput ? input : undefined },
      definition.finish,
    ),
  );
  const lift = (m: unknown): Program => family.make('pause', member(base, m));
  return builtIn(programDictionary(family, base['~linear'] === base.bind), {
    lift,
    '~closesPartly': !base.ensure || base['~closesPartly'],
    ...(base.fail && { fail: (error: unknown) => lift(base.fail?.(error)) }),
    ...(base.alt && { alt: (a: unknown, b: () => unknown) => passAlt(base, family, a, b) }),
    ...definition.operations(family, lift),
  });
}

/** `typed`, which changes the dictionary's type and nothing else. */
export function typed(this: unknown): unknown {
  return this;
}
