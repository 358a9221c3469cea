import * as fc from 'fast-check';
import type { Inputs, Law } from './law.js';

/** The two sides of a law on some inputs. */
export interface Trial {
  readonly left: unknown;
  readonly right: unknown;
  /** Throws, with both sides, unless the law has held. */
  conclude(areEqual: unknown): void;
}

/** Tries one law on the inputs that fast-check makes. */
export class Trials {
  /** Shrinking uses inputs again, so once the dictionary has changed some it would never end. */
  private hasChangedInputs = false;

  constructor(private readonly law: Law) {}

  /** The next trial, unless there should be no more. */
  start(inputs: Inputs): Trial | undefined {
    if (this.hasChangedInputs) return undefined;
    const before = fc.stringify(inputs);
    const [left, right, fact] = this.law.equation(inputs);
    const conclude = (areEqual: unknown): void => {
      if (areEqual === true && (fact?.() ?? true)) return;
      this.hasChangedInputs = fc.stringify(inputs) !== before;
      if (this.hasChangedInputs)
        throw new Error(
          'The dictionary changed a value that it was given. Have bind make a new one.',
        );
      if (areEqual === true)
        throw new Error('The values are equal, but what the law names did not happen.');
      throw new Error(`${fc.stringify(left)} should equal ${fc.stringify(right)}`);
    };
    return { left, right, conclude };
  }
}
