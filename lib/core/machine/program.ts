import { monadOf, wrongStep } from '../errors.js';
import { Answer, running, Suspension } from '../step.js';
import type { Handler, Machine } from './machine.js';

/** How a program ended. `stop` is an ending from outside, which nothing may recover from. */
export type Ending = 'pure' | 'fail' | 'throw' | 'stop';

/** What a program does with its payload. */
export type Operation =
  | Ending
  /** Give the state. */
  | 'get'
  /** Replace the state with the payload. */
  | 'put'
  /** Replace the state with what the payload, a function, makes of it. */
  | 'modify'
  /** Run the payload, a program, and pass its value to `next`. */
  | 'bind'
  /** Call the payload with the machine, and run the program that it returns. */
  | 'enter'
  /** Pause, and leave the payload to whoever runs the machine. */
  | 'pause';

/** What tells one lazy monad from another. Only its name shows when a program is printed. */
export class Family {
  readonly #run: Runner;

  constructor(
    readonly name: string,
    run: Runner,
  ) {
    this.#run = run;
  }

  /** Makes a value of the monad. */
  make(op: Operation, payload?: unknown, next?: Continuation): Program {
    return new Program(this, op, payload, next);
  }

  /** Gives a step as a program, or `undefined` if it is no step of the monad. */
  adopt(step: unknown): Program | undefined {
    // Only a program carries the family's name.
    return monadOf(step) === this.name ? (step as Program) : undefined;
  }

  /** The same, but throws the error for a wrong step. */
  require(step: unknown): Program {
    const program = this.adopt(step);
    if (!program) throw wrongStep(this.name, step);
    return program;
  }

  /** What `program.run(input)` does. */
  run(program: Program, input: unknown): unknown {
    // Each monad's public type says what its `run` takes.
    return this.#run(program, input as never);
  }
}

type Runner = (program: Program, input: never) => unknown;

/** Takes a value on to the next program. */
export type Continuation = (value: never) => unknown;

/** A value of a lazy monad: data that a `Machine` runs, so that nesting costs no stack. */
export class Program {
  constructor(
    readonly family: Family,
    readonly op: Operation,
    readonly payload?: unknown,
    readonly next?: Continuation,
  ) {}

  get '~monad'(): string | undefined {
    return this.family.name;
  }

  map(f: (value: unknown) => unknown): Program {
    return this.flatMap((value) => this.family.make('pure', f(value)));
  }

  flatMap(f: Continuation): Program {
    return this.family.make('bind', this, f);
  }

  // Only monads that can fail declare the next three. A subclass would be slower to make.

  orElse(f: (error: unknown) => unknown): Program {
    return this.onEnding((ending) => (ending.op === 'fail' ? f(ending.payload) : ending));
  }

  mapErr(f: (error: unknown) => unknown): Program {
    return this.orElse((error) => this.family.make('fail', f(error)));
  }

  swap(): Program {
    return this.onEnding((ending) =>
      ending.op === 'pure' || ending.op === 'fail'
        ? this.family.make(ending.op === 'pure' ? 'fail' : 'pure', ending.payload)
        : ending,
    );
  }

  /** The same program, with `handler` seeing how it ends. */
  onEnding(handler: Handler): Program {
    return this.family.make('enter', (machine: Machine) => (machine.guard(handler), this));
  }

  run(input?: unknown): unknown {
    return this.family.run(this, input);
  }

  [Symbol.iterator](): unknown {
    // The mark is a string or a machine, and a string has no `family`.
    const machine = running.driver as Machine;
    if (machine.family === this.family) {
      const { op } = this;
      if (op === 'get' || op === 'put' || op === 'modify' || op === 'pure') {
        return new Answer(machine.perform(this));
      }
    }
    return new Suspension(this);
  }
}
