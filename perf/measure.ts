// Runs the measurements, each in a fresh process.
import { execFileSync, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Job } from './cases.js';
import { BASELINE } from './results.js';
import type { Growth, Row, Waiting } from './results.js';
import { median, quantile, ratioOf } from './statistics.js';

type Answers = { answers: [input: number, text: string][] };
type Sample = { ns: number; bytes: number };
type Progress = (text: string) => void;

const script = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Runs a script on a job, and gives its one message once the process has gone. */
const ask = <T extends object>(name: string, job: Job): Promise<T> =>
  new Promise((resolve, reject) => {
    let reply: T | { thrown: string } | undefined;
    // What a variant prints would spoil the JSON.
    fork(script(name), [JSON.stringify(job)], {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
      .once('message', (message: typeof reply) => (reply = message))
      .once('close', () => {
        const who = `${job.caseName}: ${job.label}`;
        if (!reply) reject(new Error(`${who} crashed, or its promise never settled`));
        else if ('thrown' in reply) reject(new Error(`${who} threw ${reply.thrown}`));
        else resolve(reply);
      });
  });

/** The stretch of `text` around the first place where it differs from `other`. */
function excerpt(text: string, other: string): string {
  let at = 0;
  while (text[at] === other[at]) at++;
  const [start, end] = [Math.max(0, at - 60), at + 60];
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

/** Throws unless each variant gives the baseline's answers. */
export async function checkAnswers(jobs: Job[], progress: Progress): Promise<void> {
  const found = new Map<string, Answers>();
  for (const job of jobs) {
    progress(`checking ${job.label}`);
    found.set(job.label, await ask('check.js', job));
  }
  const expected = new Map(found.get(BASELINE)?.answers);
  for (const { caseName, label } of jobs) {
    for (const [input, text] of found.get(label)?.answers ?? []) {
      const right = expected.get(input) ?? '';
      if (text === right) continue;
      throw new Error(
        `${caseName}: for the input ${input}, ${label} answers ${excerpt(text, right)}, but ${BASELINE} answers ${excerpt(right, text)}`,
      );
    }
  }
}

/** Times each variant in `rounds` processes. They take turns, so that a busy spell hits all of them. */
export async function timeVariants(
  jobs: Job[],
  rounds: number,
  progress: Progress,
): Promise<Row[]> {
  const taken = new Map<string, Sample[]>(jobs.map(({ label }) => [label, []]));
  for (let round = 1; round <= rounds; round++) {
    progress(`round ${round} of ${rounds}`);
    for (const job of jobs) taken.get(job.label)?.push(await ask('sample.js', job));
  }
  const timesOf = (label: string): number[] => taken.get(label)?.map(({ ns }) => ns) ?? [];
  return Array.from(taken, ([variant, all]): Row => {
    const samples = timesOf(variant);
    return {
      variant,
      median: median(samples),
      spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median(samples),
      ...(variant === BASELINE
        ? { ratio: 1, interval: [1, 1] }
        : ratioOf(samples, timesOf(BASELINE))),
      bytes: median(all.map(({ bytes }) => bytes)),
      samples,
    };
  }).sort((a, b) => a.median - b.median);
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
