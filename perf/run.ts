// The harness's command line. docs/performance.md describes the method.
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { checkBudget, measureBundles } from './harness/bundles.js';
import { casesOf, jobsOf, ownCases } from './harness/cases.js';
import { checkAnswers, measureGrowth, measureWaiting, timeVariants } from './harness/measure.js';
import { Progress } from './harness/progress.js';
import { writeDocs } from './harness/report/docs.js';
import { verdicts } from './harness/report/headline.js';
import { bundleTable, caseTable, growthTable, waitingTable } from './harness/report/tables.js';
import { targetTable } from './harness/report/targets.js';
import type { Results } from './harness/results.js';
import { select } from './harness/selection.js';

const USAGE = `npm run perf -- [filter… | file…] [--all] [--targets] [--rounds N] [--json] [--quick] [--docs]
Alone, it measures a block against nested flatMap and the best peer, in Option, Result, List and State.
  filter     run the cases whose name contains it; "growth", "waiting" and "bundle" name those reports
  file       run the cases of your own .ts or .js file
  --all      run every case against every peer, and every report
  --targets  show the project's targets; alone, it runs what they need
  --rounds   how many processes each variant gets (default 5)
  --json     print the results as JSON
  --quick    check every answer and time nothing
  --docs     measure the headline cases, and rewrite their figures in the README and docs/`;

const isFile = (argument: string): boolean => /[\\/]|\.[cm]?[jt]sx?$/.test(argument);

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      all: flag,
      targets: flag,
      json: flag,
      quick: flag,
      docs: flag,
      help: flag,
    },
  });
  if (options.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(options.rounds)) throw new Error('--rounds takes a whole number above 0');
  if (options.docs && (options.quick || positionals.length > 0))
    throw new Error('--docs takes neither a filter nor --quick');

  // npm runs this in the clone, and says where it was called.
  const files = positionals
    .filter(isFile)
    .map((file) => resolve(process.env.INIT_CWD ?? '.', file));
  const filters = positionals.filter((argument) => !isFile(argument));
  const isOnlyFiles = files.length > 0 && filters.length === 0 && !options.all;
  const wanted = isOnlyFiles ? (): boolean => false : select(options, filters);
  const own = isOnlyFiles ? [] : await ownCases();
  const cases = [...own.filter(({ name }) => wanted(name)), ...(await casesOf(files))];
  if (cases.length === 0 && !['growth', 'waiting', 'bundle'].some((name) => wanted(name))) {
    throw new Error(`no case matches "${filters.join('" or "')}"`);
  }

  const progress = new Progress(cases.length);
  const print = (text: string): void => {
    progress.clear();
    if (text && !options.json) console.log(`${text}\n`);
  };

  const rounds = options.quick ? 0 : Number(options.rounds);
  const machine = `Node ${process.versions.node}, ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  const results: Results = { machine, rounds, cases: [], growth: [], waiting: [], bundles: [] };
  if (rounds > 0)
    print(`${machine}. Times are sustained, and each is the median of ${rounds} processes.`);
  for (const one of cases) {
    const { name, isUsers } = one;
    progress.begin(name);
    const jobs = await jobsOf(one, (variant) => isUsers || wanted(name, variant));
    const inputs = await checkAnswers(jobs, progress.show);
    const rows = options.quick ? [] : await timeVariants(jobs, rounds, progress.show);
    const result = { name, checked: jobs.map(({ label }) => label), rows };
    results.cases.push(result);
    print(
      options.quick
        ? `${name}: ${jobs.length} variants agree on ${inputs} inputs`
        : caseTable(result),
    );
    if (!isUsers) print(verdicts(result));
  }
  if (wanted('growth')) {
    const growth = measureGrowth(options.quick ? 1000 : 1_000_000, progress.show);
    if (!options.quick) results.growth = growth;
    print(options.quick ? `growth: ${growth.length} blocks finish` : growthTable(growth));
  }
  if (wanted('waiting')) {
    results.waiting = measureWaiting(options.quick ? 1000 : 50_000, progress.show);
    print(waitingTable(results.waiting));
  }
  if (wanted('bundle')) print(bundleTable((results.bundles = measureBundles())));
  if (options.targets) print(targetTable(results));

  if (options.json) console.log(JSON.stringify(results, null, 2));
  if (wanted('bundle')) checkBudget(results.bundles);
  if (options.docs) await writeDocs(results);
}

// A case's file may have left a timer or a connection open.
const exit = (code: number): void => void process.stdout.write('', () => process.exit(code));

main().then(
  () => exit(0),
  (error: Error) => {
    console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}perf: ${error.message}`);
    exit(1);
  },
);
