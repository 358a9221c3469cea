// The cases that the docs show, each cut down to do-gen's variants and their nearest rivals.
import { BASELINE } from '../results.js';
import type { CaseResult, Row } from '../results.js';
import { duration } from './tables.js';

/** The names of the cases, in the order of the docs. */
export const HEADLINE = [
  'Result, 5 steps',
  'Result, 5 steps, failing',
  'Option, 5 steps',
  '10,000 records',
  'Task, 3 steps',
  'State, 1,000 steps',
  'List triples',
  'JSON, 150 KB',
];

// A variant is of the first kind that matches it.
const KINDS = {
  plain: /^(early returns|loops|async\/await|JSON\.parse)$/,
  flatMap: new RegExp(`^${BASELINE}$`),
  compiled: /^compiled$/,
  block: /^(doFn|blocks)$/,
  inline: /^do_ inline$/,
  otherBlock: /^doFn /,
  peerInline: / inline$/,
  peer: /./,
};

/** What a variant stands for: code with no library, one of do-gen's forms, or a peer's. */
export type Kind = keyof typeof KINDS;

const kindOf = ({ variant }: Row): string | undefined =>
  Object.entries(KINDS).find(([, pattern]) => pattern.test(variant))?.[0];

/** The fastest variant of a kind in the case `name`, if the case has one. */
export const fastest = (cases: CaseResult[], name: string, kind: Kind): Row | undefined =>
  cases.find((one) => one.name === name)?.rows.find((row) => kindOf(row) === kind);

/** A variant's time, and for a peer its library too. */
export function figureOf(row: Row): string {
  const library = row.variant.replace(/ (once|inline)$/, '');
  return duration(row.median) + (kindOf(row)?.startsWith('peer') ? `, ${library}` : '');
}
