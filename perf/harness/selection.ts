// Which cases, variants and reports a command line asks for.
import { HEADLINE, kindOf } from './report/headline.js';
import { isInTarget } from './report/targets.js';

/** Whether to run a case or a report, or given a `variant`, that variant of a case. */
export type Selection = (name: string, variant?: string) => boolean;

/** The short run's variants. Each peer is the one that `--all` finds fastest, or level with it. */
const SHORT: Record<string, string[]> = {
  'Option, 5 steps': ['doFn', 'Effect once'],
  'Result, 5 steps': [
    'flatMap again',
    'compiled',
    'doFn',
    'better-result once',
    'do_ inline',
    'neverthrow inline',
  ],
  'List triples': ['compiled', 'doFn', 'Effect flatMap'],
  'State, 1,000 steps': ['doFn', 'Effect once'],
};

const short: Selection = (name, variant) =>
  name in SHORT && (!variant || !!SHORT[name]?.includes(variant));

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
