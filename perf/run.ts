// The harness's command line. docs/performance.md describes the method.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { checkBudget, measureBundles } from './bundles.js';
import { loadCases } from './cases.js';
import { measureCase, measureGrowth, measureWaiting } from './measure.js';
import { writeDocs } from './report/docs.js';
import { HEADLINE } from './report/headline.js';
import { bundleTable, caseTable, growthTable, waitingTable } from './report/tables.js';
import { targetTable } from './report/targets.js';
import type { Results } from './results.js';

const USAGE = `npm run perf -- [filter…] [--rounds N] [--json] [--quick] [--docs]
  filter    run only cases whose name contains it; "growth" and "bundle" name those reports
  --rounds  how many turns each variant gets (default 5)
  --json    print the results as JSON
  --quick   check every answer and time nothing
  --docs    measure the headline cases, and rewrite their figures in the README and docs/`;

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values: options, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      json: flag,
      quick: flag,
      docs: flag,
      help: flag,
    },
  });
  if (options.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(options.rounds)) throw new Error('--rounds takes a whole number above 0');
  if (options.docs && (options.quick || filters.length > 0))
    throw new Error('--docs takes neither a filter nor --quick');

  const rounds = options.quick ? 0 : Number(options.rounds);
  const wanted = (name: string): boolean =>
    options.docs
      ? name === 'bundle' || HEADLINE.includes(name)
      : filters.length === 0 ||
        filters.some((filter) => name.toLowerCase().includes(filter.toLowerCase()));
  const cases = await loadCases(wanted);
  if (cases.size === 0 && !wanted('growth') && !wanted('waiting') && !wanted('bundle')) {
    throw new Error(`no case matches "${filters.join('" or "')}"`);
  }

  const print = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    if (text && !options.json) console.log(`${text}\n`);
  };
  const progress = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };

  const machine = `Node ${process.versions.node}, ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  const results: Results = { machine, rounds, cases: [], growth: [], waiting: [], bundles: [] };
  for (const [name, jobs] of cases) {
    const place = `[${results.cases.length + 1}/${cases.size}]`;
    if (!process.stderr.isTTY) console.error(`${place} ${name}`);
    const result = await measureCase(name, jobs, rounds, (text) => progress(`${place} ${text}`));
    results.cases.push(result);
    print(options.quick ? `${name}: ${result.checked.length} variants agree` : caseTable(result));
  }
  if (wanted('growth')) {
    const growth = measureGrowth(options.quick ? 1000 : 1_000_000, progress);
    if (!options.quick) results.growth = growth;
    print(options.quick ? `growth: ${growth.length} blocks finish` : growthTable(growth));
  }
  if (wanted('waiting'))
    print(
      waitingTable((results.waiting = measureWaiting(options.quick ? 1000 : 50_000, progress))),
    );
  if (wanted('bundle')) print(bundleTable((results.bundles = measureBundles())));
  print(targetTable(results));

  if (options.json) console.log(JSON.stringify(results, null, 2));
  if (wanted('bundle')) checkBudget(results.bundles);
  if (options.docs) await writeDocs(results);
}

main().catch((error: Error) => {
  console.error(`perf: ${error.message}`);
  process.exitCode = 1;
});
