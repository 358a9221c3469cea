// What State, Reader and writer share: they run to their end at once, and differ in their state.
import { enter, watch } from './instruction.js';
import type { Instruction } from './instruction.js';
import type { Machine } from './machine.js';
import { nestingMachine } from './nested-blocks.js';
import { Family } from './program.js';

/** The family of a monad that neither fails nor pauses. */
export class StatefulFamily extends Family<Machine> {
  constructor(
    name: string,
    /** Makes what `run` gives from the value and the last state. */
    private readonly finish: (value: unknown, state: unknown) => unknown,
    private readonly takesInput = true,
  ) {
    super(name);
  }

  run(instruction: Instruction<Machine>, input: unknown): unknown {
    const machine = nestingMachine(this, this.takesInput ? input : undefined);
    const ending = machine.run(instruction);
    if (ending.kind === 'succeed') return this.finish(ending.value, machine.state);
    throw ending.kind === 'throw' ? ending.exception : ending;
  }
}

/** How to get from an outer state to an inner one, and back. */
export interface Focus {
  into(outer: unknown): unknown;
  back(outer: unknown, inner: unknown): unknown;
}

/** Runs `source` on an inner state, and returns to the outer one however `source` ends. */
export const withState = (
  source: Instruction<Machine>,
  { into, back }: Focus,
): Instruction<Machine> =>
  enter((machine: Machine) => {
    const outer = machine.state;
    machine.state = into(outer);
    // A transformer makes a new machine after each step of its base, so `current` may not be `machine`.
    return watch(source, (ending, current) => {
      current.state = back(outer, current.state);
      return ending;
    });
  });
