/** The random inputs that the laws draw on. */
export interface Inputs {
  /** A payload. */
  readonly a: number;
  /** Values of the monad. */
  readonly m: unknown;
  readonly n: unknown;
  readonly o: unknown;
  /** Functions from a payload to a value of the monad. */
  readonly f: (a: number) => unknown;
  readonly g: (a: number) => unknown;
  /** Functions from a payload to a payload. */
  readonly p: (a: number) => number;
  readonly q: (a: number) => number;
}

/** An equation: two values that must be equal, and maybe a fact to check once both have run. */
export type Equation = readonly [left: unknown, right: unknown, holds?: () => boolean];

/** A named equation, with the inputs that it draws on. */
export interface Law {
  readonly name: string;
  readonly draws: readonly (keyof Inputs)[];
  /** What a breach means and how to mend it, if the two sides do not show that. */
  readonly advice?: string;
  equation(inputs: Inputs): Equation;
}

/** Makes a law that sees only the inputs that it draws. */
export const law = <K extends keyof Inputs>(
  name: string,
  draws: K[],
  equation: (inputs: Pick<Inputs, K>) => Equation,
): Law => ({ name, draws, equation });
