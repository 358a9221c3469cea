// The cases that the docs show, each cut down to do-gen's variants and their nearest rivals.
import { BASELINE } from '../results.js';
import type { CaseResult, Row } from '../results.js';
import { isLevel, ratioOf } from '../statistics.js';
import { duration, withInterval } from './tables.js';

/**
 * The headline cases that are about inline blocks alone. The plugin only lifts their `do_`, so its
 * time is to be compared with that `do_`, and not with a block that is defined once.
 */
export const INLINE_ONLY = ['Inline over neverthrow, 2 steps'];

/** The names of the cases, in the order of the docs. */
export const HEADLINE = [
  'Result, 5 steps',
  'Result, 5 steps, failing',
  'Result, 5 steps, failing, traced',
  'Option, 5 steps',
  '10,000 records',
  'Task, 3 steps',
  'Task, an exception through 3 blocks',
  'ResultAsync, 3 steps',
  ...INLINE_ONLY,
  'State, 1,000 steps',
  'State, an interpreter',
  'List triples',
  'List, recursive queens',
  'List, countdown',
  'JSON, 150 KB',
  'Expressions, 100 KB',
];

// A variant is of the first kind that matches it.
const KINDS = {
  plain: /^(early returns|loops|async\/await|await and isErr|JSON\.parse)$/,
  flatMap: new RegExp(`^${BASELINE}$`),
  compiled: /^compiled$/,
  block: /^(doFn|blocks)$/,
  inline: /^do_ inline$/,
  otherBlock: /^doFn\b/,
  control: / again$/,
  peerInline: / inline$/,
  peer: /./,
};

/** What a variant stands for: code with no library, one of do-gen's forms, or a peer's. */
export type Kind = keyof typeof KINDS;

// `KINDS` has no keys but its own.
const kinds = Object.keys(KINDS) as Kind[];

/** The kind of a variant, by its name. */
export const kindOf = (variant: string): Kind =>
  kinds.find((kind) => KINDS[kind].test(variant)) ?? 'peer';

/** The fastest variant of a kind in the case `name`, if the case has one. */
export const fastest = (cases: CaseResult[], name: string, kind: Kind): Row | undefined =>
  cases.find((one) => one.name === name)?.rows.find((row) => kindOf(row.variant) === kind);

/** A variant's time, and for a peer its library too. */
export function figureOf(row: Row): string {
  const library = row.variant.replace(/ (once|inline)$/, '');
  return duration(row.median) + (kindOf(row.variant).startsWith('peer') ? `, ${library}` : '');
}

/** How the time of `ours` compares with that of `theirs`, in words. */
function compared(ours: Row, theirs: Row): string {
  const isFaster = ours.median < theirs.median;
  const ratio = isFaster
    ? ratioOf(theirs.samples, ours.samples)
    : ratioOf(ours.samples, theirs.samples);
  if (isLevel(ratio)) return 'is level with';
  return isFaster
    ? `is ${withInterval(ratio)} as fast as`
    : `takes ${withInterval(ratio)} as long as`;
}

/** A sentence for each form of block, against the fastest peer of that form. */
export function verdicts(result: CaseResult): string {
  const best = (kind: Kind): Row | undefined => fastest([result], result.name, kind);
  return [
    [best('block'), best('peer')],
    [best('inline'), best('peerInline')],
  ]
    .flatMap(([ours, theirs]) =>
      ours && theirs ? `\`${ours.variant}\` ${compared(ours, theirs)} \`${theirs.variant}\`.` : [],
    )
    .join('\n');
}
