import type { Ratio } from './statistics.js';

/** What one call of a variant costs, and its ratio to hand-nested `flatMap`. */
export interface Row extends Ratio {
  variant: string;
  /** The sustained time in each process, in nanoseconds. */
  samples: number[];
  median: number;
  /** Half the distance between the samples' quartiles, as a share of the median. */
  spread: number;
  /** Bytes allocated. */
  bytes: number;
}

/** The timings of one case. In quick mode it has checked variants and no rows. */
export interface CaseResult {
  name: string;
  checked: string[];
  rows: Row[];
}

/** Time in milliseconds and memory of one long block. */
export interface Growth {
  name: string;
  steps: number;
  tenth: number;
  whole: number;
  peakBytes: number;
  heldBytes: number;
}

/** The bytes that one of many waiting tasks holds. */
export interface Waiting {
  name: string;
  bytes: number;
}

/** The size of a bundle, and the modules that it has code from. */
export interface Bundle {
  name: string;
  minified: number;
  gzipped: number;
  modules: string[];
}

/** Everything that one run measured. */
export interface Results {
  machine: string;
  rounds: number;
  cases: CaseResult[];
  growth: Growth[];
  waiting: Waiting[];
  bundles: Bundle[];
}

/** The variant that every case must have. */
export const BASELINE = 'flatMap';
