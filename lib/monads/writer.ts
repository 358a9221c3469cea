import type { Step, TypeLambda, Yieldable } from '../core/kind.js';
import { enter, programDictionary } from '../core/machine/dictionary.js';
import { runToEnd } from '../core/machine/machine.js';
import { Family } from '../core/machine/program.js';
import type { Program } from '../core/machine/program.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { checkMonoid, combineAll } from '../core/monoid.js';
import type { Monoid } from '../core/monoid.js';

/** A computation that gives an `A` and writes a log `W`. */
export interface Writer<W, A> extends Yieldable<Step<WriterLambda<W>>, A> {
  /** Runs, and gives the value and the log. */
  run(): [A, W];
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Writer<W, B>;
  /** Goes on with the computation that `f` makes of the value. */
  flatMap<B>(f: (value: A) => Writer<W, B>): Writer<W, B>;
}

/** The type lambda of a Writer with the log `W`. */
export interface WriterLambda<W> extends TypeLambda {
  readonly type: Writer<W, this['value']>;
}

/** The dictionary that `writer` returns. */
export interface WriterMonad<W> extends BuiltIn<WriterLambda<W>, 'is' | 'defer'> {
  /** Appends `entry` to the log. */
  tell(entry: W): Writer<W, void>;
  /** Gives the value of `m` with what `m` wrote. */
  listen<A>(m: Writer<W, A>): Writer<W, [A, W]>;
  /** Replaces what `m` writes with what `f` makes of it. */
  censor<A>(f: (log: W) => W, m: Writer<W, A>): Writer<W, A>;
}

/** The entries so far, latest first. They are combined once, at the end, to keep the cost linear. */
interface Log {
  readonly entry: unknown;
  readonly earlier: unknown;
}

/** Combines the entries that a writer's machine holds as its state. */
export function readLog(monoid: Monoid<unknown>, state: unknown): unknown {
  const entries = [];
  // A writer's state is a `Log`, or `undefined` while nothing is written.
  for (let log = state as Log | undefined; log; log = log.earlier as Log | undefined) {
    entries.push(log.entry);
  }
  return combineAll(monoid, entries.reverse());
}

/** `tell`, `listen` and `censor` for a family whose machine holds the log. */
export function writerOperations(family: Family, monoid: Monoid<unknown>): object {
  checkMonoid(monoid);

  /** Runs `m` on an empty log, then appends that log as `edit` leaves it. */
  function apart(m: unknown, edit: (log: unknown) => unknown, listening: boolean): Program {
    const program = family.require(m);
    return enter(family, (machine) => {
      const earlier = machine.state;
      machine.state = undefined;
      machine.guard((ending, current) => {
        if (ending.op === 'stop') return ending;
        const written = current.state;
        // If `edit` throws, the earlier entries must survive it.
        current.state = earlier;
        const entry = edit(readLog(monoid, written));
        current.state = { entry, earlier };
        return listening && ending.op === 'pure' ? ending.map((value) => [value, entry]) : ending;
      });
      return program;
    });
  }

  return {
    tell: (entry: unknown) => family.make('modify', (earlier: unknown) => ({ entry, earlier })),
    listen: (m: unknown) => apart(m, (log) => log, true),
    censor: (f: (log: unknown) => unknown, m: unknown) => apart(m, f, false),
  };
}

/** Makes the dictionary of computations that write a log of the given monoid. */
export function writer<W>(monoid: Monoid<W>): WriterMonad<W> {
  const family = new Family('Writer', (m) => {
    const [value, state] = runToEnd(m, undefined);
    return [value, readLog(monoid, state)];
  });
  return builtIn(programDictionary(family, true), writerOperations(family, monoid));
}
