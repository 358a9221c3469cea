// Runs the timings, each variant in a process of its own.
import { execFileSync, fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Job } from './cases.js';
import { BASELINE } from './results.js';
import type { CaseResult, Growth, Waiting } from './results.js';

type Answer = { digest: string; shown: string };
type Timing = { p25: number; median: number; p75: number };
type Progress = (text: string) => void;

const script = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

const reply = <T>(child: ChildProcess, label: string): Promise<T> =>
  new Promise((resolve, reject) => {
    const died = (): void => reject(new Error(`${label} crashed`));
    child.once('exit', died).once('message', (message) => {
      child.off('exit', died);
      // time-variant.js sends an answer first, and timings after it.
      resolve(message as T);
    });
  });

/** Checks each variant's answer against the baseline's, then times it in `rounds` turns. */
export async function measureCase(
  name: string,
  jobs: Job[],
  rounds: number,
  progress: Progress,
): Promise<CaseResult> {
  const children = new Map<string, ChildProcess>();
  const answers = new Map<string, Answer>();
  const best = new Map<string, Timing>();
  try {
    for (const job of jobs) {
      progress(`${name}: checking ${job.label}`);
      const child = fork(script('time-variant.js'), [JSON.stringify(job)], { execArgv: [] });
      children.set(job.label, child);
      answers.set(job.label, await reply(child, `${name}: ${job.label}`));
    }
    const expected = answers.get(BASELINE);
    for (const [label, { digest, shown }] of answers) {
      if (digest === expected?.digest) continue;
      throw new Error(
        `${name}: ${label} answers ${shown}, but ${BASELINE} answers ${expected?.shown}`,
      );
    }

    // The variants take short turns, so that a busy spell on the machine hits all of them.
    for (let round = 1; round <= rounds; round++) {
      progress(`${name}: round ${round} of ${rounds}`);
      for (const [label, child] of children) {
        child.send('time');
        const timing = await reply<Timing>(child, `${name}: ${label}`);
        if (timing.median < (best.get(label)?.median ?? Infinity)) best.set(label, timing);
      }
    }
  } finally {
    for (const child of children.values()) child.kill();
  }

  const rows = Array.from(best, ([variant, { p25, median, p75 }]) => ({
    variant,
    median,
    spread: (p75 - p25) / 2 / median,
    ratio: median / (best.get(BASELINE)?.median ?? NaN),
  }));
  return { name, checked: [...answers.keys()], rows: rows.sort((a, b) => a.median - b.median) };
}

/** Runs a script that measures memory: with no argument for its subjects' names, then once for each. */
function eachSubject<T>(name: string, size: number, progress: Progress): T[] {
  const run = <Printed>(...args: string[]): Printed =>
    JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', script(name), ...args], { encoding: 'utf8' }),
    );
  return run<string[]>().map((subject) => {
    progress(`memory: ${subject}`);
    return run(subject, String(size));
  });
}

/** Time and memory of one block of `steps` steps in each monad. */
export const measureGrowth = (steps: number, progress: Progress): Growth[] =>
  eachSubject('grow.js', steps, progress);

/** What each of `count` waiting tasks holds. */
export const measureWaiting = (count: number, progress: Progress): Waiting[] =>
  eachSubject('hold.js', count, progress);
