// The project's targets. Most are ratios within one run.
import type { Results } from '../results.js';
import { ratioOf } from '../statistics.js';
import { table, times, withInterval } from './tables.js';

interface Limits {
  must?: number;
  aim?: number;
}

/** One of our variants against the fastest that matches `theirs`: at least so much faster, or at most so much slower. */
interface Target extends Limits {
  name: string;
  ours: string;
  theirs: RegExp;
  isSpeed: boolean;
}

const maker =
  (isSpeed: boolean) =>
  (name: string, ours: string, theirs: RegExp, must?: number, aim?: number): Target => ({
    name,
    ours,
    theirs,
    isSpeed,
    must,
    aim,
  });
const [faster, within] = [maker(true), maker(false)];

const FLAT_MAP = /^flatMap$/;

const TARGETS = [
  ...['Result', 'Option'].flatMap((monad) => [
    faster(`${monad}, 5 steps`, 'doFn', /^(?!burrido).* once$/, 1.7),
    faster(`${monad}, 5 steps`, 'do_ inline', /^(?!burrido|do_).* inline$/, 2, 3),
    within(`${monad}, 5 steps`, 'compiled', FLAT_MAP, 1.25, 1),
    within(`${monad}, 5 steps, rarely failing`, 'doFn', FLAT_MAP, 5, 3),
    within(`${monad}, 1 step, failing`, 'doFn', /^(neverthrow|Effect) once$/, 1.25, 1),
  ]),
  faster('Result, 5 steps', 'doFn over neverthrow', /^neverthrow once/, 1, 1.3),
  within('10,000 records', 'compiled', /^early returns/, 1.25),
  faster('List triples', 'do_ inline', /^burrido/, 1.5, 3),
  within('List triples', 'compiled', FLAT_MAP, 1),
  within('List, recursive queens', 'doFn', FLAT_MAP, 15),
  within('List, countdown', 'doFn', FLAT_MAP, 4, 3),
  within('List, countdown', 'compiled', FLAT_MAP, 1.2),
  within('State, an interpreter', 'doFn', FLAT_MAP, 1.5, 1.25),
  faster('State, an interpreter', 'doFn', /^Effect/, 1),
  faster('State, 1,000 steps', 'doFn', /^(fp-ts|Effect)/, 1),
  within('State, 1,000 steps', 'doFn', FLAT_MAP, undefined, 2),
  ...['Task, 3 steps', 'Task, 3 steps, with a signal'].flatMap((name) => [
    faster(name, 'doFn', /^(Effect|neverthrow) once/, 1.5, 2),
    within(name, 'doFn', /^async/, undefined, 2),
  ]),
  faster('Task.all, 10,000 tasks', 'doFn', /^Effect/, 1.5, 3),
  faster('ResultAsync, 3 steps', 'doFn', /^neverthrow/, 4, 7),
  faster('ResultAsync, 3 steps', 'doFn', FLAT_MAP, 1),
  within('ResultAsync, 3 steps', 'doFn', /^await/, 1.5),
  faster('JSON, 150 KB', 'blocks', /^Parsimmon/, 3, 5),
  ...['JSON, 150 KB', 'Expressions, 100 KB'].flatMap((name) => [
    faster(name, 'blocks', /^Peggy/, 2),
    within(name, 'compiled', /^Chevrotain/, 1),
  ]),
  within('Expressions, 100 KB', 'blocks', /^Chevrotain/, undefined, 1),
  ...['over neverthrow', 'promised', 'Task', 'generic M'].map((name) =>
    within(`Inline ${name}, 2 steps`, 'compiled', /^doFn$/, 1.5),
  ),
  within('Result, 3 helpers', 'compiled', /^doFn$/, 1),
  within('Result, 3 helpers, failing', 'compiled', /^doFn$/, 1),
];

/** Whether a target needs this case or report, or given a `variant`, that variant. */
export const isInTarget = (name: string, variant?: string): boolean =>
  name === 'waiting' ||
  name === 'bundle' ||
  TARGETS.some(
    (target) =>
      target.name === name && (!variant || variant === target.ours || target.theirs.test(variant)),
  );

/** The cells for the limits. A limit that lies within the interval is neither met nor missed. */
function judged(
  { must, aim }: Limits,
  isSpeed: boolean,
  range: number[],
  show: (limit: number) => string,
): string[] {
  return [must, aim].map((limit) => {
    if (limit === undefined) return '';
    const met = range.filter((figure) => (isSpeed ? figure >= limit : figure <= limit)).length;
    return `${isSpeed ? '≥' : '≤'} ${show(limit)}, ${met === range.length ? 'met' : met > 0 ? 'borderline' : '**missed**'}`;
  });
}

function ratioRow(target: Target, { cases }: Results): string[] | undefined {
  const { name, isSpeed } = target;
  const rows = cases.find((one) => one.name === name)?.rows ?? [];
  const ours = rows.find(({ variant }) => variant === target.ours);
  const theirs = rows.find(({ variant }) => target.theirs.test(variant));
  if (!ours || !theirs) return undefined;
  const ratio = isSpeed
    ? ratioOf(theirs.samples, ours.samples)
    : ratioOf(ours.samples, theirs.samples);
  const label = `${name}: \`${ours.variant}\`, ${isSpeed ? 'speed' : 'time'} against \`${theirs.variant}\``;
  return [
    label,
    withInterval(ratio),
    ...judged(target, isSpeed, ratio.interval ?? [ratio.ratio], times),
  ];
}

function bytesRow(label: string, bytes: number | undefined, limits: Limits): string[] | undefined {
  const show = (figure: number): string => Math.round(figure).toLocaleString('en');
  return bytes === undefined
    ? undefined
    : [label, show(bytes), ...judged(limits, false, [bytes], show)];
}

/** Each target that this run measured, and whether it was met. */
export function targetTable(results: Results): string {
  const held = results.waiting.find(({ name }) => name === 'Task')?.bytes;
  const rows = [
    ...TARGETS.map((target) => ratioRow(target, results)),
    bytesRow('A waiting Task: bytes held', held, { must: 1200, aim: 800 }),
    bytesRow('Bundle of `do_`, `Result`, `ok`, `err`: gzipped bytes', results.bundles[0]?.gzipped, {
      must: 4500,
    }),
  ].filter((row) => row !== undefined);
  return rows.length === 0 ? '' : table(['Target', 'Measured', 'Must', 'Aim'], rows);
}
