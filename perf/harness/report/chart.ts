// A small SVG: what a block costs against flatMap and the fastest peer.
import type { CaseResult } from '../results.js';
import { fastest, figureOf } from './headline.js';

const CASES = ['Result, 5 steps', '10,000 records', 'Task, 3 steps'];
const BARS = [
  { kind: 'compiled', label: 'compiled block', style: 'ours' },
  { kind: 'flatMap', label: 'nested flatMap', style: 'other' },
  { kind: 'block', label: 'doFn block', style: 'ours' },
  { kind: 'peer', label: 'fastest peer', style: 'other' },
] as const;
const [WIDTH, MARGIN, LABELS, LONGEST_BAR, ROW] = [620, 16, 130, 320, 20];

// The image has its own background, so it is readable whichever scheme the page is in.
const STYLE = `.page{fill:#fff}text{fill:#1f2328}.ours{fill:#0b62c4}.other{fill:#9aa3ad}
@media (prefers-color-scheme:dark){.page{fill:#0d1117}text{fill:#e6edf3}.ours{fill:#58a6ff}.other{fill:#6e7681}}`;

/** The lines of one case: its title, then a bar for each variant. Each takes its `y`. */
function linesOf(cases: CaseResult[], name: string): ((y: number) => string)[] {
  const bars = BARS.flatMap((bar) => {
    const row = fastest(cases, name, bar.kind);
    return row ? [{ ...bar, row }] : [];
  });
  const slowest = Math.max(...bars.map(({ row }) => row.median));
  return [
    (y) => `<text x="${MARGIN}" y="${y}" font-weight="bold">${name}</text>`,
    ...bars.map(({ label, style, row }) => (y: number) => {
      const length = Math.round((LONGEST_BAR * row.median) / slowest);
      return (
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${label}</text>` +
        `<rect class="${style}" x="${LABELS}" y="${y - 11}" width="${length}" height="14"/>` +
        `<text x="${LABELS + length + 8}" y="${y}">${figureOf(row)}</text>`
      );
    }),
  ];
}

/** The chart's source. Each case has a linear scale of its own. */
export function chart(cases: CaseResult[]): string {
  let y = MARGIN - ROW / 2;
  const lines = CASES.flatMap((name, index) => {
    if (index > 0) y += ROW / 2;
    return linesOf(cases, name).map((line) => line((y += ROW)));
  });
  const height = y + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">
<style>${STYLE}</style>
<rect class="page" width="100%" height="100%" rx="6"/>
${lines.join('\n')}
</svg>
`;
}
