// The main cases as an SVG: one bar a variant, its ratio to flatMap on a logarithmic axis.
import type { CaseResult } from '../results.js';
import { duration, times } from './tables.js';

const PANELS = [
  ['Result, 5 steps', '10,000 records'],
  ['Task, 3 steps', 'List triples', 'State, 1,000 steps'],
];
const [WIDTH, LABELS, BARS, ROW] = [470, 155, 200, 18];
const [LOW, HIGH] = [0.1, 1000];

const x = (ratio: number): number =>
  LABELS + (BARS * Math.log(Math.min(Math.max(ratio, LOW), HIGH) / LOW)) / Math.log(HIGH / LOW);

const colour = (variant: string): string =>
  /^(do_|doFn|compiled)/.test(variant)
    ? '#0b62c4'
    : / (inline|once|flatMap)$/.test(variant)
      ? '#d98a2b'
      : '#8a9099';

function panel({ name, rows }: CaseResult, left: number, top: number): string {
  const bottom = 12 + rows.length * ROW;
  const grid = [0.1, 1, 10, 100, 1000].map(
    (ratio) =>
      `<path d="M${x(ratio).toFixed(1)} 10V${bottom}" stroke="${ratio === 1 ? '#555' : '#ddd'}"/>` +
      `<text x="${x(ratio).toFixed(1)}" y="${bottom + 13}" text-anchor="middle" fill="#666" font-size="10">${times(ratio)}</text>`,
  );
  const bars = rows.map(({ variant, ratio, median }, i) => {
    const y = 12 + i * ROW;
    return (
      `<text x="${LABELS - 8}" y="${y + 12}" text-anchor="end">${variant}</text>` +
      `<rect x="${LABELS}" y="${y + 2}" width="${Math.max(x(ratio) - LABELS, 2).toFixed(1)}" height="12" fill="${colour(variant)}"/>` +
      `<text x="${(x(ratio) + 6).toFixed(1)}" y="${y + 12}" stroke="#fff" stroke-width="3" paint-order="stroke">${times(ratio)} · ${duration(median)}</text>`
    );
  });
  const title = `<text x="${LABELS}" font-weight="bold" font-size="13">${name}</text>`;
  return `<g transform="translate(${left} ${top})">${[title, ...grid, ...bars].join('\n')}</g>`;
}

/** The chart's source. */
export function chart(cases: CaseResult[]): string {
  let height = 0;
  const panels = PANELS.flatMap((names, column) => {
    let top = 76;
    return names
      .flatMap((name) => cases.filter((one) => one.name === name))
      .map((one) => {
        const drawn = panel(one, column * WIDTH, top);
        top += one.rows.length * ROW + 56;
        height = Math.max(height, top - 16);
        return drawn;
      });
  });
  const legend = Object.entries({
    'do-gen blocks': 'doFn',
    'by hand': 'loops',
    peers: 'any once',
  }).map(
    ([label, variant], i) =>
      `<rect x="${20 + i * 120}" y="35" width="12" height="12" fill="${colour(variant)}"/><text x="${38 + i * 120}" y="45">${label}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * WIDTH} ${height}" font-family="sans-serif" font-size="11" fill="#1b1f24">
<rect width="100%" height="100%" fill="#fff"/>
<text x="20" y="24" font-size="15" font-weight="bold">Time against hand-nested flatMap (logarithmic; shorter is faster)</text>
${[...legend, ...panels].join('\n')}
</svg>
`;
}
