// Rewrites the generated parts of the README and of docs/performance.md, and the chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { CaseResult, Results } from '../results.js';
import { chart } from './chart.js';
import { fastest, figureOf, HEADLINE, INLINE_ONLY } from './headline.js';
import type { Kind } from './headline.js';
import { duration, table } from './tables.js';

const path = (name: string): string => fileURLToPath(new URL(`../../../${name}`, import.meta.url));

async function fill(name: string, content: string): Promise<void> {
  const [before, , after] = readFileSync(path(name), 'utf8').split(/<!-- \/?figures -->/);
  if (after === undefined) throw new Error(`${name} has lost its <!-- figures --> markers`);
  const text = `${before}<!-- figures -->\n\n${content}\n\n<!-- /figures -->${after}`;
  writeFileSync(
    path(name),
    await format(text, { ...(await resolveConfig(path(name))), parser: 'markdown' }),
  );
}

/** A table with a row for each of `names`. */
function comparison(
  cases: CaseResult[],
  names: string[],
  columns: [title: string, kind: Kind][],
): string {
  const cell = (name: string, kind: Kind): string => {
    const row = fastest(cases, name, kind);
    return row ? figureOf(row) : '';
  };
  const rows = names.map((name) => [name, ...columns.map(([, kind]) => cell(name, kind))]);
  return table(['Time per call', ...columns.map(([title]) => title)], rows);
}

/** Ratios, since they repeat from run to run where times do not. */
function summary({ cases, machine }: Results): string {
  const time = (kind: Kind): number => fastest(cases, 'Result, 5 steps', kind)?.median ?? NaN;
  const ratio = (slower: Kind, faster: Kind): string =>
    `${(time(slower) / time(faster)).toFixed(1)}×`;
  return `For five Result steps, a \`doFn\` is ${ratio('peer', 'block')} as fast as the fastest other library's generator, and an inline \`do_\` is ${ratio('peerInline', 'inline')} as fast as theirs.
The \`doFn\` takes ${duration(time('block'))}, which is ${ratio('block', 'flatMap')} as long as nested \`flatMap\`. Compiled by the plugin, it takes ${ratio('compiled', 'plain')} as long as early returns.
This was measured on ${machine}.`;
}

/** The generated part of docs/performance.md. */
export function figures({ machine, rounds, cases, bundles }: Results): string {
  const definedOnce = HEADLINE.filter((name) => !INLINE_ONLY.includes(name));
  const writtenAtCall = HEADLINE.filter((name) => fastest(cases, name, 'inline'));
  return [
    `Measured on ${machine}, by \`npm run perf:docs\`, with ${rounds} processes a variant. With the block defined once:`,
    comparison(cases, definedOnce, [
      ['No library', 'plain'],
      ['`flatMap`', 'flatMap'],
      ['Compiled', 'compiled'],
      ['Block', 'block'],
      ['Fastest peer', 'peer'],
    ]),
    'With the generator written at the call:',
    comparison(cases, writtenAtCall, [
      ['Compiled', 'compiled'],
      ['`do_`', 'inline'],
      ['Fastest peer', 'peerInline'],
    ]),
    table(
      ['Bundle of', 'Gzipped bytes'],
      bundles.map(({ name, gzipped }) => [`\`${name}\``, gzipped.toLocaleString('en')]),
    ),
  ].join('\n\n');
}

/** Writes the results of the headline cases into the docs. */
export async function writeDocs(results: Results): Promise<void> {
  writeFileSync(path('docs/performance.svg'), chart(results.cases));
  await fill('README.md', summary(results));
  await fill('docs/performance.md', figures(results));
}
