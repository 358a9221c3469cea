// The results as Markdown tables, which also read well in a terminal.
import { BASELINE } from '../results.js';
import type { Bundle, CaseResult, Growth, Waiting } from '../results.js';
import { isLevel } from '../statistics.js';
import type { Ratio } from '../statistics.js';

/** A Markdown table with its first column to the left and the others to the right. */
export function table(header: string[], rows: string[][]): string {
  const widths = header.map((title, i) =>
    Math.max(3, title.length, ...rows.map((row) => row[i]?.length ?? 0)),
  );
  const line = (cells: string[]): string =>
    `| ${widths.map((width, i) => (cells[i] ?? '')[i === 0 ? 'padEnd' : 'padStart'](width)).join(' | ')} |`;
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i === 0 ? '-' : ':'));
  return [header, rule, ...rows].map(line).join('\n');
}

const digits = (n: number): string => n.toLocaleString('en', { maximumSignificantDigits: 3 });

/** A ratio, to three digits. */
export const times = (ratio: number): string => `${digits(ratio)}×`;

/** Nanoseconds in a fitting unit. */
export const duration = (ns: number): string =>
  ns < 1e3 ? `${digits(ns)} ns` : ns < 1e6 ? `${digits(ns / 1e3)} µs` : `${digits(ns / 1e6)} ms`;

/** A ratio with its interval, if there were enough rounds for one. */
export function withInterval({ ratio, interval }: Ratio): string {
  const range = interval ? interval.map(digits).join('–') : 'too few rounds';
  return `${isLevel({ ratio, interval }) ? 'level' : times(ratio)} (${range})`;
}

const size = (bytes: number): string =>
  bytes < 1e3
    ? `${Math.max(0, Math.round(bytes))} B`
    : bytes < 1e6
      ? `${digits(bytes / 1e3)} kB`
      : `${digits(bytes / 1e6)} MB`;

/** One case, fastest variant first. */
export const caseTable = ({ name, rows }: CaseResult): string =>
  table(
    [name, 'Time', 'Allocates', 'To flatMap (95% interval)'],
    rows.map((row) => [
      `\`${row.variant}\``,
      duration(row.median),
      size(row.bytes),
      row.variant === BASELINE ? '' : withInterval(row),
    ]),
  );

/** How time and memory grow with the number of steps. */
export function growthTable(growth: Growth[]): string {
  const steps = growth[0]?.steps ?? 0;
  return table(
    [
      'One block',
      `${digits(steps / 10)} steps`,
      `${digits(steps)} steps`,
      'Growth',
      'Peak memory',
      'Held per step',
    ],
    growth.map((row) => [
      row.name,
      duration(row.tenth * 1e6),
      duration(row.whole * 1e6),
      times(row.whole / row.tenth),
      `${Math.round(row.peakBytes / 2 ** 20)} MiB`,
      `${Math.max(0, Math.round(row.heldBytes / row.steps))} B`,
    ]),
  );
}

/** Bundle sizes in bytes. */
export const bundleTable = (bundles: Bundle[]): string =>
  table(
    ['Imports', 'Minified', 'Gzipped'],
    bundles.map(({ name, minified, gzipped }) => [
      `\`${name}\``,
      minified.toLocaleString('en'),
      gzipped.toLocaleString('en'),
    ]),
  );

/** What a waiting task holds. */
export const waitingTable = (waiting: Waiting[]): string =>
  table(
    ['One of many, waiting', 'Holds'],
    waiting.map(({ name, bytes }) => [name, `${Math.round(bytes).toLocaleString('en')} B`]),
  );
