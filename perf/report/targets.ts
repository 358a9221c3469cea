// The project's targets, as ratios within one run.
import { BUNDLE_BUDGET } from '../bundles.js';
import type { Results } from '../results.js';
import { table, times } from './tables.js';

interface Target {
  label: string;
  measured: number | undefined;
  /** Whether a higher figure is the better one. */
  higher: boolean;
  must?: number;
  aim?: number;
  show?: (figure: number) => string;
}

function targetsOf({ cases, waiting, bundles }: Results): Target[] {
  /** The time of the fastest variant that matches `over`, divided by that of `under`. */
  const ratio = (name: string, over: RegExp, under: RegExp): number | undefined => {
    const rows = cases.find((one) => one.name === name)?.rows ?? [];
    const [a, b] = [over, under].map((pattern) => rows.find((row) => pattern.test(row.variant)));
    return a && b && a.median / b.median;
  };
  const faster = (
    name: string,
    ours: string,
    peers: string,
    pattern: RegExp,
    must: number,
    aim?: number,
  ): Target => ({
    label: `${name}: \`${ours}\`, speed against ${peers}`,
    measured: ratio(name, pattern, new RegExp(`^${ours}$`)),
    higher: true,
    must,
    aim,
  });
  const within = (
    name: string,
    ours: string,
    other: string,
    must?: number,
    aim?: number,
  ): Target => ({
    label: `${name}: \`${ours}\`, time against ${other}`,
    measured: ratio(name, new RegExp(`^${ours}$`), new RegExp(`^${other}$`)),
    higher: false,
    must,
    aim,
  });
  const bytes = (figure: number): string => Math.round(figure).toLocaleString('en');
  const [own] = bundles;

  return [
    ...['Result, 5 steps', 'Option, 5 steps'].flatMap((name) => [
      faster(name, 'doFn', 'the fastest peer, generator defined once', / once$/, 1.7),
      faster(name, 'do_ inline', 'the fastest peer inline', /(?<!do_) inline$/, 2, 3),
      within(name, 'compiled', 'flatMap', 1.25, 1),
    ]),
    ...['Result', 'Option'].map((monad) =>
      within(`${monad}, 5 steps, rarely failing`, 'doFn', 'flatMap', 5, 3),
    ),
    faster(
      'Result, 5 steps',
      'doFn over neverthrow',
      '`safeTry`, generator defined once',
      /^neverthrow once/,
      1,
      1.3,
    ),
    within('10,000 records', 'compiled', 'early returns', 1.25),
    faster('List triples', 'do_ inline', 'burrido', /^burrido/, 1.5, 3),
    within('List triples', 'compiled', 'flatMap', 1),
    faster('State, 1,000 steps', 'doFn', 'fp-ts and Effect', /^(fp-ts|Effect)/, 1),
    within('State, 1,000 steps', 'doFn', 'flatMap', undefined, 2),
    faster('Task, 3 steps', 'doFn', 'Effect and neverthrow', /^(Effect|neverthrow)/, 1.5, 2),
    faster('Task, 3 steps, with a signal', 'doFn', 'Effect', /^Effect/, 1.5, 2),
    within('Task, 3 steps, with a signal', 'doFn', 'async/await', undefined, 2),
    within('Task, 3 steps', 'doFn', 'async/await', undefined, 2),
    faster('Task.all, 10,000 tasks', 'doFn', 'Effect', /^Effect/, 1.5, 3),
    {
      label: 'A waiting Task: bytes held',
      measured: waiting.find(({ name }) => name === 'Task')?.bytes,
      higher: false,
      must: 1200,
      aim: 800,
      show: bytes,
    },
    faster('ResultAsync, 3 steps', 'doFn', '`safeTry`', /^neverthrow/, 4, 7),
    faster('ResultAsync, 3 steps', 'doFn', '`andThen`', /^flatMap/, 1),
    within('ResultAsync, 3 steps', 'doFn', 'await and isErr', 1.5),
    faster('JSON, 150 KB', 'blocks', 'Parsimmon', /^Parsimmon/, 3, 5),
    faster('JSON, 150 KB', 'blocks', 'Peggy', /^Peggy/, 2),
    within('JSON, 150 KB', 'compiled', 'Chevrotain', 1),
    faster('Expressions, 100 KB', 'blocks', 'Peggy', /^Peggy/, 2),
    within('Expressions, 100 KB', 'compiled', 'Chevrotain', 1),
    within('Expressions, 100 KB', 'blocks', 'Chevrotain', undefined, 1),
    ...['Result, 3 helpers', 'Result, 3 helpers, failing'].map((name) =>
      within(name, 'compiled', 'doFn', 1),
    ),
    {
      label: 'Bundle of `do_`, `Result`, `ok`, `err`: gzipped bytes',
      measured: own?.gzipped,
      higher: false,
      must: BUNDLE_BUDGET,
      show: bytes,
    },
  ];
}

/** Each target that this run measured, and whether it was met. */
export function targetTable(results: Results): string {
  const rows = targetsOf(results).flatMap(
    ({ label, measured, higher, must, aim, show = times }) => {
      if (measured === undefined) return [];
      const judge = (limit?: number): string =>
        limit === undefined
          ? ''
          : `${higher ? '≥' : '≤'} ${show(limit)}, ${(higher ? measured >= limit : measured <= limit) ? 'met' : '**missed**'}`;
      return [[label, show(measured), judge(must), judge(aim)]];
    },
  );
  return rows.length === 0 ? '' : table(['Target', 'Measured', 'Must', 'Aim'], rows);
}
