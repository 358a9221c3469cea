import type { Step, TypeLambda, Yieldable } from '../core/types/kind.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn } from '../core/monad.js';
import { checkMonoid, combineAll } from '../core/monoid.js';
import type { Monoid } from '../core/monoid.js';
import { programDictionary } from '../machine/dictionary.js';
import { enter, succeed, watch } from '../machine/instruction.js';
import type { Instruction } from '../machine/instruction.js';
import type { Machine } from '../machine/machine.js';
import type { Family } from '../machine/program.js';
import { StatefulFamily } from '../machine/stateful.js';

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
  readonly '~name'?: 'Writer';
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

/** The entries so far as a linked list, latest first. They are combined once, at the end, to keep the cost linear. */
interface LogNode {
  readonly entry: unknown;
  readonly earlier: unknown;
}

/** Combines the entries that a writer's machine holds as its state. */
export function readLog(monoid: Monoid<unknown>, state: unknown): unknown {
  const entries = [];
  // A writer's state is a `LogNode`, or `undefined` while nothing is written.
  for (let log = state as LogNode | undefined; log; log = log.earlier as LogNode | undefined) {
    entries.push(log.entry);
  }
  return combineAll(monoid, entries.reverse());
}

/** `tell`, `listen` and `censor` for a family whose machine holds the log. */
export function writerOperations(family: Family<Machine>, monoid: Monoid<unknown>): object {
  checkMonoid(monoid, family.name);

  /** Runs `source` on an empty log, and appends what `edit` makes of that log. `give` makes the value. */
  const withOwnLog = (
    source: Instruction<Machine>,
    edit: (log: unknown) => unknown,
    give: (value: unknown, log: unknown) => unknown,
  ): Instruction<Machine> =>
    enter((machine: Machine) => {
      const earlier = machine.state;
      machine.state = undefined;
      return watch(source, (ending, current) => {
        if (ending.kind === 'stop') return ending;
        // In `writerT`, `current` is not `machine`, since each lifted step is followed by a new machine.
        const written = current.state;
        // If `edit` throws, the earlier entries must survive it.
        current.state = earlier;
        const entry = edit(readLog(monoid, written));
        current.state = { entry, earlier };
        return ending.kind === 'succeed' ? succeed(give(ending.value, entry)) : ending;
      });
    });

  const same = (value: unknown): unknown => value;
  return {
    tell: (entry: unknown) =>
      family.wrap({ kind: 'modify', update: (earlier): LogNode => ({ entry, earlier }) }),
    listen: (m: unknown) =>
      family.wrap(withOwnLog(family.require(m, 'listen'), same, (value, log) => [value, log])),
    censor: (f: (log: unknown) => unknown, m: unknown) =>
      family.wrap(withOwnLog(family.require(m, 'censor'), f, same)),
  };
}

/** Makes the dictionary of computations that write a log of the given monoid. */
export function writer<W>(monoid: Monoid<W>): WriterMonad<W> {
  const finish = (value: unknown, log: unknown): unknown => [value, readLog(monoid, log)];
  const family = new StatefulFamily('Writer', finish, false);
  return builtIn(programDictionary(family, { linear: true }), writerOperations(family, monoid));
}
