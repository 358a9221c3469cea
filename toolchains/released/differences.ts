// Every way in which the working tree is meant to fall short of a release, or of nested binds.
import type { Version } from './builds.js';
import type { Trait } from './program.js';

/** What is not asked of programs with `trait`, and why. */
export interface Difference {
  readonly trait: Trait;
  /** They may start more than twice as often as under this release. */
  readonly slowerThan?: Version;
  /** They may give this release's answer in place of the right one. */
  readonly wrongAs?: Version;
  /** They may throw an exception of this name. */
  readonly mayThrow?: string;
  readonly reason: string;
}

/** The intended differences. */
export const DIFFERENCES: readonly Difference[] = [
  {
    trait: 'compares a local with a hidden item',
    wrongAs: '0.4.0',
    reason: 'A replay cannot find its own object in a step that hides it, as docs/limits.md says.',
  },
  {
    trait: 'reads the length of a do_ block',
    slowerThan: '0.4.0',
    reason: "That release guessed the length, and gave another call's if a cache was at work.",
  },
  {
    trait: 'reads on some calls only',
    slowerThan: '0.4.0',
    reason: 'A block that has read a nested array may get real arrays in its other calls too.',
  },
  {
    trait: 'clones a cached array',
    mayThrow: 'DataCloneError',
    reason: 'A cache that evicts can store a Proxy in place of an array, as docs/limits.md says.',
  },
];
