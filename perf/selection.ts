// Which cases, variants and reports a command line asks for.
import { HEADLINE, kindOf } from './report/headline.js';
import { isInTarget } from './report/targets.js';

/** Whether to run a case or a report, or given a `variant`, that variant of a case. */
export type Selection = (name: string, variant?: string) => boolean;

/** The short run's cases, each with the peers that `--all` finds fastest. */
const SHORT: Record<string, string[]> = {
  'Option, 5 steps': ['Effect once', 'Effect inline'],
  'Result, 5 steps': ['better-result once', 'neverthrow inline', 'flatMap again'],
  'List triples': ['Effect flatMap'],
  'State, 1,000 steps': ['Effect once'],
};

const short: Selection = (name, variant) =>
  name in SHORT &&
  (!variant ||
    /^(block|inline|compiled)$/.test(kindOf(variant)) ||
    !!SHORT[name]?.includes(variant));

const forDocs: Selection = (name, variant) =>
  (name === 'bundle' || HEADLINE.includes(name)) &&
  !(variant && /^(otherBlock|control)$/.test(kindOf(variant)));

/** What these flags and filters select. */
export function select(
  flags: Partial<Record<'all' | 'docs' | 'quick' | 'targets', boolean>>,
  filters: string[],
): Selection {
  if (flags.docs) return forDocs;
  if (filters.length > 0)
    return (name) => filters.some((filter) => name.toLowerCase().includes(filter.toLowerCase()));
  if (flags.all || flags.quick) return () => true;
  return flags.targets ? isInTarget : short;
}
