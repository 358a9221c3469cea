// The instructions that a transformer runs for a plain step of its own kind, such as a State in `stateT`.
import { enter, fail, succeed } from '../machine/instruction.js';
import type { Instruction } from '../machine/instruction.js';
import type { Machine } from '../machine/machine.js';
import { nestingMachine } from '../machine/nested-blocks.js';
import type { Program } from '../machine/program.js';
import type { Option } from '../monads/option/index.js';
import type { Result } from '../monads/result/index.js';

/** The plain monad that a transformer adds to its base. */
export interface OwnKind {
  /** The `~monad` of its values. */
  readonly name: string;
  /** Is called only with a value that has that name. */
  instructionOf(step: never): Instruction<Machine> | undefined;
}

/**
 * Runs a State or a Reader on the transformer's state. Unless it is a single access, it gets a machine of
 * its own `family`. The transformer's machine would let a State block take a step of a base such as List,
 * although that block cannot be replayed.
 */
function onOwnState({ family, instruction }: Program<Machine>): Instruction<Machine> | undefined {
  // A value of an older version has no `instruction`.
  switch (instruction?.kind) {
    case undefined:
    case 'succeed':
    case 'get':
    case 'put':
    case 'modify':
      return instruction;
    default:
      return enter((outer: Machine) => {
        const inner = nestingMachine(family, outer.state);
        const ending = inner.run(instruction);
        outer.state = inner.state;
        return ending;
      });
  }
}

/** The kind of `stateT`. */
export const stateKind: OwnKind = { name: 'State', instructionOf: onOwnState };

/** The kind of `readerT`. */
export const readerKind: OwnKind = { name: 'Reader', instructionOf: onOwnState };

/** The kind of `resultT`. */
export const resultKind: OwnKind = {
  name: 'Result',
  instructionOf: (result: Result<unknown, unknown>) =>
    result.ok ? succeed(result.value) : fail(result.error),
};

/** The kind of `optionT`. */
export const optionKind: OwnKind = {
  name: 'Option',
  instructionOf: (option: Option<unknown>) =>
    option.some ? succeed(option.value) : fail(undefined),
};
