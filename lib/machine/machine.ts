import { SUSPEND } from '../core/protocol.js';
import type { StepResolver } from '../core/protocol.js';
import { raise, succeed } from './instruction.js';
import type {
  Bind,
  Ending,
  Enter,
  Instruction,
  MapValue,
  Pause,
  StateAccess,
  Watcher,
} from './instruction.js';
import type { Family } from './program.js';

/** The rest of a run. Frames never change, so the branches of a search share them. */
export interface Frame<Runner> {
  /** The instruction that waits for its source to end. */
  readonly waiting: MapValue<Runner> | Bind<Runner> | Watcher<Runner>;
  readonly below: Frame<Runner> | undefined;
  readonly depth: number;
  /** Whether this frame or one below it has a `Watcher` that `shields` its work from aborts. */
  readonly shielded: boolean;
}

/** Starts a block inside the step of its caller. See `nested-blocks.ts`. */
export interface Nesting<Runner> {
  /** `answerNow` for a step that may be a block. */
  answerNow(step: Instruction<Runner> | undefined): unknown;
  /** What is left to run of `block`, if `answerNow` has started it. */
  restOf(block: Enter<Runner>): Instruction<Runner> | undefined;
  /** Prepares the stack trace of an exception that is about to be thrown at a step. */
  beforeThrow(exception: unknown): void;
}

/** What a block needs of the machine that runs it. */
export interface BlockMachine<Runner> extends StepResolver {
  readonly family: Family<Runner>;
  readonly nesting?: Nesting<Runner> | undefined;
  stack: Frame<Runner> | undefined;
  push(waiting: Watcher<Runner>): Frame<Runner>;
}

/** Runs instructions in a loop, with one state and the rest of the run in a linked stack. */
export abstract class Machine implements StepResolver {
  /** The monad whose steps the machine runs. */
  abstract readonly family: Family<this>;
  /** Without it, each block that is a step suspends its caller. */
  readonly nesting?: Nesting<this> | undefined;
  state: unknown = undefined;
  stack: Frame<this> | undefined = undefined;

  /** Whether the run is inside cleanup or other work that no abort may interrupt. */
  get shielded(): boolean {
    return this.stack?.shielded ?? false;
  }

  /** Runs until the stack is empty or an instruction pauses. */
  run(first: Instruction<this>): Ending | Pause {
    let instruction = first;
    for (;;) {
      try {
        switch (instruction.kind) {
          case 'map':
          case 'bind':
          case 'watch':
            this.push(instruction);
            instruction = instruction.source;
            break;
          case 'enter':
            instruction = instruction.start(this);
            break;
          case 'get':
          case 'put':
          case 'modify':
            instruction = succeed(this.access(instruction));
            break;
          case 'pause':
            return instruction;
          default: {
            const frame = this.stack;
            if (!frame) return instruction;
            // The frame goes before anything is called, so even a stack overflow unwinds the run.
            this.stack = frame.below;
            instruction = this.leave(frame, instruction);
          }
        }
      } catch (exception) {
        instruction = raise(exception);
      }
    }
  }

  /** Answers the steps of a block that need no frame. */
  answerNow(step: unknown): unknown {
    const instruction = this.family.adopt(step);
    switch (instruction?.kind) {
      case 'succeed':
        return instruction.value;
      case 'get':
      case 'put':
      case 'modify':
        return this.access(instruction);
      case 'map': {
        // `gets` and `asks` are a `map` over `get`. `f` is taken off, so that it has no `this`.
        const { source, f } = instruction;
        return source.kind === 'get' ? f(this.state) : SUSPEND;
      }
      default:
        return this.nesting ? this.nesting.answerNow(instruction) : SUSPEND;
    }
  }

  /** Has `waiting` wait for whatever runs next. */
  push(waiting: Frame<this>['waiting']): Frame<this> {
    const below = this.stack;
    const shielded = this.shielded || (waiting.kind === 'watch' && waiting.shields);
    this.stack = { waiting, below, depth: below ? below.depth + 1 : 0, shielded };
    return this.stack;
  }

  private access(instruction: StateAccess): unknown {
    if (instruction.kind === 'get') return this.state;
    this.state = instruction.kind === 'put' ? instruction.state : instruction.update(this.state);
    return undefined;
  }

  private leave({ waiting }: Frame<this>, ending: Ending): Instruction<this> {
    if (waiting.kind === 'watch') return waiting.handler(ending, this);
    if (ending.kind !== 'succeed') return ending;
    // Taken off the instruction, so that a user's callback does not get it as `this`.
    const callback = waiting.kind === 'map' ? waiting.f : waiting.next;
    const result = callback(ending.value);
    return waiting.kind === 'map' ? succeed(result) : this.family.require(result, 'flatMap');
  }
}

/** A machine with no operations but the instructions. */
export class PlainMachine extends Machine {
  constructor(
    readonly family: Family<Machine>,
    state: unknown,
    override readonly nesting?: Nesting<Machine>,
  ) {
    super();
    this.state = state;
  }
}
