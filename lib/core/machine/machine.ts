import type { Continuation, Family, Program } from './program.js';

/** Sees every way that the program above it can end, and says what runs next. */
export type Handler = (ending: Program, machine: Machine) => unknown;

/** The rest of a run. Frames never change, so the branches of a search share them. */
export interface Frame {
  readonly next: Continuation | undefined;
  readonly handler: Handler | undefined;
  readonly below: Frame | undefined;
  readonly depth: number;
}

/** Runs programs in a loop, with the rest of the run in a linked stack. */
export class Machine {
  constructor(
    readonly family: Family,
    public state?: unknown,
    public stack?: Frame,
  ) {}

  /** Has `handler` see how the next program ends. */
  guard(handler: Handler): Frame {
    return this.push(undefined, handler);
  }

  /** Runs until the stack is empty or a program pauses, and returns that ending or pause. */
  run(program: Program): Program {
    for (;;) {
      try {
        return this.loop(program);
      } catch (exception) {
        program = this.family.make('throw', exception);
      }
    }
  }

  /** Gives the value of a program that needs no stack. */
  perform({ op, payload }: Program): unknown {
    if (op === 'pure') return payload;
    if (op === 'get') return this.state;
    // The payload of `modify` is a function.
    this.state = op === 'put' ? payload : (payload as (state: unknown) => unknown)(this.state);
    return undefined;
  }

  private push(next: Continuation | undefined, handler: Handler | undefined): Frame {
    const below = this.stack;
    return (this.stack = { next, handler, below, depth: below ? below.depth + 1 : 0 });
  }

  // The casts in here give each payload the type that its operation documents.
  private loop(program: Program): Program {
    const { family } = this;
    for (;;) {
      const { op, payload } = program;
      if (op === 'pause') return program;
      if (op === 'bind') {
        this.push(program.next, undefined);
        program = payload as Program;
      } else if (op === 'enter') {
        program = family.require((payload as (machine: Machine) => unknown)(this));
      } else {
        const failed = op === 'fail' || op === 'throw' || op === 'stop';
        const value = failed ? undefined : this.perform(program);
        const frame = this.stack;
        this.stack = frame?.below;
        if (frame?.next) {
          if (!failed) program = family.require(frame.next(value as never));
        } else {
          const ending = failed || op === 'pure' ? program : family.make('pure', value);
          if (!frame?.handler) return ending;
          program = family.require(frame.handler(ending, this));
        }
      }
    }
  }
}

/** Runs a program that neither fails nor pauses, and gives its value and the last state. */
export function runToEnd(program: Program, state: unknown): [unknown, unknown] {
  const machine = new Machine(program.family, state);
  const { op, payload } = machine.run(program);
  if (op === 'throw') throw payload;
  return [payload, machine.state];
}
