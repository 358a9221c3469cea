import { driveBinds } from '../core/drivers/binds.js';
import { driveBranches } from '../core/drivers/branching.js';
import type { Dictionary, Driver } from '../core/monad.js';
import { recurse } from '../core/tail-rec.js';
import { BlockStart, defineBlock } from './block-start.js';
import { cleanUp, onFailure, shield } from './control.js';
import { enter, fail, succeed, watch } from './instruction.js';
import type { Instruction } from './instruction.js';
import type { BlockMachine } from './machine.js';
import type { Family, Program } from './program.js';

/** What a monad allows its blocks. */
export interface Traits {
  /** It never continues a step twice. */
  readonly linear: boolean;
  /** A `finally` may take steps while its block is being closed. */
  readonly cleanupSteps?: boolean;
}

/**
 * The `Enter` that starts a block which may be replayed. It has `args` as a field so that a replay of
 * the calling block can see them:
 *
 *   const same = doFn(Seq, function* (user) { return user; });
 *   do_(Seq, function* ($) {
 *     const user = {};
 *     const got = yield* $(same(user));
 *     yield* $([1, 2]);
 *     return got === user;
 *   });
 *
 * The replay for 2 makes a new `user`. It finds the old one in the `args` of the recorded step, and so
 * gives `got` the new one. Both answers are true.
 */
class ReplayedBlock<Runner> {
  readonly kind = 'enter';

  constructor(
    readonly args: readonly unknown[],
    private readonly block: Instruction<Runner>,
    readonly title: string,
  ) {}

  start(): Instruction<Runner> {
    return this.block;
  }
}

/** `driver`, with each block wrapped in a `ReplayedBlock`. */
export function showingArguments<Runner>(family: Family<Runner>, driver: Driver): Driver {
  const showing =
    (shows: boolean): Driver =>
    (M, body) => {
      const run = driver(M, body);
      return function (...args) {
        const block = family.require(run.apply(this, args), 'defer');
        return family.wrap(new ReplayedBlock(shows ? args : [], block, body.name));
      };
    };
  // The plugin passes a lifted block's variables as arguments. A replay could not see them in the
  // closure that they came from, so `forLifted` hides them, and the plugin changes no answer.
  return Object.assign(showing(true), { forLifted: showing(false) });
}

/** `fail` and `alt` for a family whose programs can fail. */
export const failureOperations = <Runner>(
  family: Family<Runner>,
): Required<Pick<Dictionary, 'fail' | 'alt'>> => ({
  fail: (error) => family.wrap(fail(error)),
  alt: (first, second) =>
    family.wrap(onFailure(family.require(first, 'alt'), () => family.require(second(), 'alt'))),
});

/** The dictionary of a family of programs. */
export function programDictionary<Runner extends BlockMachine<Runner>>(
  family: Family<Runner>,
  { linear, cleanupSteps }: Traits,
): Dictionary {
  const pure = (value: unknown): Program<Runner> => family.wrap(succeed(value));
  const bind = (m: unknown, next: (value: never) => unknown): Program<Runner> =>
    family.wrap({ kind: 'bind', source: family.require(m, 'bind'), next });
  const deferred = (make: () => unknown): Instruction<Runner> =>
    enter(() => family.require(make(), 'defer'));

  const driveLinear: Driver = (M, body) => {
    const definition = defineBlock(M, body, pure);
    return function (...args) {
      if (M.bind !== bind) return driveBinds(M, body).apply(this, args);
      return family.wrap(new BlockStart<Runner>(definition, this, args));
    };
  };

  const ensure: Dictionary['ensure'] = (run, close, recover) => {
    const recovered = watch(deferred(run), (ending) =>
      recover && ending.kind === 'throw'
        ? family.require(recover(ending.exception), 'ensure')
        : ending,
    );
    const cleanup = enter<Runner>(() => {
      const steps = close(cleanupSteps);
      // Not `adopt` alone: `close` may happen to return an array or a Result, which is no cleanup.
      return cleanupSteps && family.is(steps)
        ? family.require(steps, 'ensure')
        : succeed(undefined);
    });
    return family.wrap(watch(recovered, (ending) => cleanUp(ending, cleanup)));
  };

  const dictionary: Dictionary = {
    name: family.name,
    pure,
    bind,
    is: (value) => family.is(value),
    defer: (make) => family.wrap(deferred(make)),
    tailRec: (seed, step) => family.wrap(deferred(() => recurse(dictionary, seed, step))),
    ensure,
    '~advice': (got) => family['~advice'](got),
    '~driver': linear ? driveLinear : showingArguments(family, driveBranches),
    '~linear': linear ? bind : undefined,
    '~shield': cleanupSteps ? (m) => family.wrap(shield(family.require(m, 'lift'))) : undefined,
  };
  return dictionary;
}
