import { checkStep, closeBlock, sharedMethods, startBlock } from '../block.js';
import type { Block, Driver, Method } from '../block.js';
import { driveBinds } from '../drivers/binds.js';
import type { Dictionary } from '../monad.js';
import { recurse } from '../tail-rec.js';
import type { Handler, Machine } from './machine.js';
import type { Continuation, Family, Program } from './program.js';

/** A program that calls `start` with the machine when it is run. */
export const enter = <Runner extends Machine = Machine>(
  family: Family,
  start: (machine: Runner) => unknown,
): Program => family.make('enter', start);

/** Runs `m` on the state that `into` makes. However `m` ends, `back` makes the state after it. */
export function withState<Outer, Inner>(
  family: Family,
  m: unknown,
  into: (outer: Outer) => Inner,
  back: (outer: Outer, inner: Inner) => Outer,
): Program {
  const program = family.require(m);
  // The machine holds an `Outer` around `m` and an `Inner` inside it; its types are erased.
  return enter(family, (machine) => {
    const outer = machine.state as Outer;
    machine.state = into(outer);
    machine.guard((ending, current) => {
      current.state = back(outer, current.state as Inner);
      return ending;
    });
    return program;
  });
}

/** `fail` and `alt` for a family whose programs can fail. */
export const failureOperations = (family: Family): object => ({
  fail: (error: unknown) => family.make('fail', error),
  alt: (first: unknown, second: () => unknown) => family.require(first).orElse(() => second()),
});

/** Runs a block on a machine that continues each step at most once, so it keeps no history. */
function runLinear(M: Dictionary, block: Block, first: Machine): unknown {
  const advance = (machine: Machine, method: Method, value?: unknown): unknown => {
    const stop = block(method, value, machine);
    if (stop.done) return M.pure(stop.value);
    checkStep(M, block, stop.value);
    machine.guard(handler);
    return stop.value;
  };
  const handler: Handler = (ending, machine) => {
    if (ending.op === 'pure') return advance(machine, 'next', ending.payload);
    if (ending.op === 'throw') return advance(machine, 'throw', ending.payload);
    closeBlock(block);
    return ending;
  };
  return advance(first, 'next');
}

/** The dictionary of a family of programs. A `linear` one never continues a step twice. */
export function programDictionary(family: Family, linear: boolean): Dictionary {
  const bind = (m: unknown, f: Continuation): Program => family.make('bind', family.require(m), f);
  const defer = (make: () => unknown): Program => enter(family, () => make());

  const driver: Driver = (M, body) => {
    const shared = sharedMethods(body);
    return function (...args) {
      if (M.bind !== bind) return driveBinds(M, body).apply(this, args);
      return enter(family, (machine) =>
        runLinear(M, startBlock(body, this, args, shared), machine),
      );
    };
  };

  const dictionary: Dictionary = {
    name: family.name,
    pure: (value) => family.make('pure', value),
    bind,
    defer,
    is: (value) => family.adopt(value) !== undefined,
    tailRec: (seed, step) => defer(() => recurse(dictionary, seed, step)),
    ensure: (run, close, recover) =>
      defer(run)
        .onEnding((ending) => (recover && ending.op === 'throw' ? recover(ending.payload) : ending))
        .onEnding((ending) => (close(), ending)),
    ...(linear && { '~linear': bind, '~driver': driver }),
  };
  return dictionary;
}
