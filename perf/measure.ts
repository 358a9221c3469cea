// Runs the measurements, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import type { Job } from './cases.js';
import { BASELINE } from './results.js';
import type { Bundle, CaseResult, Growth } from './results.js';

interface Timing {
  p25: number;
  median: number;
  p75: number;
}

type Progress = (text: string) => void;

const here = fileURLToPath(new URL('.', import.meta.url));
const MILLISECONDS = 200;

const inProcess = <T>(script: string, ...args: string[]): T =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', here + script, ...args], { encoding: 'utf8' }),
  );

/** Checks each variant's answer against the baseline's, then times it `rounds` times. */
export function measureCase(
  name: string,
  jobs: Job[],
  rounds: number,
  progress: Progress,
): CaseResult {
  const run = (job: Job, milliseconds: number): { answer: string; shown: string; timing: Timing } =>
    inProcess('time-variant.js', JSON.stringify({ ...job, milliseconds }));
  const [expected] = jobs.filter((job) => job.label === BASELINE).map((job) => run(job, 0));

  const best = new Map<string, Timing>();
  // Rounds go through all variants in turn, so that a busy moment does not hit one of them alone.
  for (let round = 0; round < Math.max(rounds, 1); round++) {
    for (const job of jobs) {
      progress(`${name}: ${job.label}`);
      const { answer, shown, timing } = run(job, rounds > 0 ? MILLISECONDS : 0);
      if (answer !== expected?.answer) {
        throw new Error(
          `${name}: ${job.label} answers ${shown}, but ${BASELINE} answers ${expected?.shown}`,
        );
      }
      if (timing && timing.median < (best.get(job.label)?.median ?? Infinity))
        best.set(job.label, timing);
    }
  }

  const rows = Array.from(best, ([variant, { p25, median, p75 }]) => ({
    variant,
    median,
    spread: (p75 - p25) / 2 / median,
    ratio: median / (best.get(BASELINE)?.median ?? NaN),
  }));
  return {
    name,
    checked: jobs.map((job) => job.label),
    rows: rows.sort((a, b) => a.median - b.median),
  };
}

/** Time and memory of one block of `steps` steps in each monad. */
export const measureGrowth = (steps: number, progress: Progress): Growth[] =>
  inProcess<string[]>('grow.js').map((name) => {
    progress(`growth: ${name}`);
    return inProcess('grow.js', name, String(steps));
  });

const bundles = {
  'do-gen: do_, Result, ok, err': `export { do_, Result, ok, err } from 'do-gen'`,
  'do-gen: everything': `export * from 'do-gen'`,
  'neverthrow: safeTry, ok, err': `export { safeTry, ok, err } from 'neverthrow'`,
  'Effect: Result.gen, succeed, fail': `export { gen, succeed, fail } from 'effect/Result'`,
  'better-result: Result': `export { Result } from 'better-result'`,
  'typescript-result: Result': `export { Result } from 'typescript-result'`,
  'fp-ts: Either.flatMap, right, left': `export { flatMap, right, left } from 'fp-ts/es6/Either'`,
};

/** Bundles each import with esbuild, minified. */
export const measureBundles = (): Bundle[] =>
  Object.entries(bundles).map(([name, contents]) => {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: here },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    const code = outputFiles.map((file) => file.text).join('');
    const modules = Object.values(metafile.outputs)
      .flatMap((output) => Object.entries(output.inputs))
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([path]) => path);
    return {
      name,
      minified: Buffer.byteLength(code),
      gzipped: gzipSync(code, { level: 9 }).length,
      modules,
    };
  });
