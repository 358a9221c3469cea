// Rewrites the generated parts of the README and of docs/performance.md, and the chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { Results } from '../results.js';
import { chart } from './chart.js';
import { bundleTable, caseTable, duration, growthTable, table } from './tables.js';
import { targetTable } from './targets.js';

const path = (name: string): string => fileURLToPath(new URL(`../../${name}`, import.meta.url));

async function fill(name: string, content: string): Promise<void> {
  const [before, , after] = readFileSync(path(name), 'utf8').split(/<!-- \/?figures -->/);
  if (after === undefined) throw new Error(`${name} has lost its <!-- figures --> markers`);
  const text = `${before}<!-- figures -->\n\n${content}\n\n<!-- /figures -->${after}`;
  writeFileSync(
    path(name),
    await format(text, { ...(await resolveConfig(path(name))), parser: 'markdown' }),
  );
}

function headline({ cases, machine }: Results): string {
  const names = ['Result, 5 steps', '10,000 records', 'Task, 3 steps'];
  const row = (label: string, pattern: RegExp): string[] => [
    label,
    ...names.map((name) => {
      const found = cases
        .find((one) => one.name === name)
        ?.rows.find(({ variant }) => pattern.test(variant));
      return found ? duration(found.median) : '';
    }),
  ];
  const figures = table(
    ['Median time', ...names],
    [
      row('hand-nested `flatMap`', /^flatMap$/),
      row('block, compiled by the plugin', /^compiled$/),
      row('`doFn`', /^doFn$/),
      row('fastest peer, generator defined once', / once$/),
      row('inline `do_`', /^do_/),
      row('fastest peer, inline generator', /(?<!do_) inline$/),
    ],
  );
  return `${figures}\n\nMeasured on ${machine}.`;
}

/** Writes a full run's results into the docs. */
export async function writeDocs(results: Results): Promise<void> {
  writeFileSync(path('docs/performance.svg'), chart(results.cases));
  await fill('README.md', headline(results));
  await fill(
    'docs/performance.md',
    [
      `Measured on ${results.machine}, in ${results.rounds} rounds.`,
      '## Targets',
      targetTable(results),
      '## Growth and memory',
      growthTable(results.growth),
      '## Bundle size',
      bundleTable(results.bundles),
      '## All cases',
      ...results.cases.map(caseTable),
    ].join('\n\n'),
  );
}
