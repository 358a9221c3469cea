// Runs the measurements, each in a fresh process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Job } from './cases.js';
import { withChildren } from './child.js';
import { BASELINE } from './results.js';
import type { Growth, Row, Waiting } from './results.js';
import { median, quantile, ratioOf } from './statistics.js';

type Answers = { answers: [input: number, text: string][] };
type Sample = { ns: number; bytes: number };
type Progress = (doing: string, share?: number) => void;

const script = (name: string): URL => new URL(`../children/${name}`, import.meta.url);

/** How many turns a process is timed in. They are short, so that other load on the machine hits all variants alike. */
const TURNS = 10;

/** The stretch of `text` around the first place where it differs from `other`. */
function excerpt(text: string, other: string): string {
  let at = 0;
  while (text[at] === other[at]) at++;
  const [start, end] = [Math.max(0, at - 60), at + 60];
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

/** Throws unless each variant gives the baseline's answers. Gives how many inputs all of them were tried on. */
export async function checkAnswers(jobs: Job[], progress: Progress): Promise<number> {
  progress('checking answers');
  const found = new Map(
    await withChildren(script('check.js'), jobs, (children) =>
      Promise.all(
        children.map(async (child) => [child.job.label, await child.ask<Answers>()] as const),
      ),
    ),
  );
  const expected = new Map(found.get(BASELINE)?.answers);
  for (const { caseName, label } of jobs) {
    for (const [input, text] of found.get(label)?.answers ?? []) {
      const right = expected.get(input) ?? text;
      if (text === right) continue;
      throw new Error(
        `${caseName}: for the input ${input}, ${label} answers ${excerpt(text, right)}, but ${BASELINE} answers ${excerpt(right, text)}`,
      );
    }
  }
  return Math.min(...Array.from(found.values(), ({ answers }) => answers.length));
}

/** One sample of each job, each from a fresh process. Only one runs at a time once all have loaded. */
const takeRound = (jobs: Job[], progress: Progress): Promise<Map<string, Sample>> =>
  withChildren(script('sample.js'), jobs, async (children) => {
    await Promise.all(children.map((child) => child.ask()));
    for (const [index, child] of children.entries()) {
      // Warming up is about half of a round.
      progress(`warming up ${child.job.label}`, index / children.length / 2);
      await child.ask('warmUp');
    }
    for (let turn = 1; turn <= TURNS; turn++) {
      progress('timing', (1 + (turn - 1) / TURNS) / 2);
      for (const child of children) await child.ask('timeUpTo', turn / TURNS);
    }
    const samples = new Map<string, Sample>();
    for (const child of children) samples.set(child.job.label, await child.ask('finish'));
    return samples;
  });

/** Times each variant in `rounds` processes. */
export async function timeVariants(
  jobs: Job[],
  rounds: number,
  progress: Progress,
): Promise<Row[]> {
  const taken = new Map<string, Sample[]>(jobs.map(({ label }) => [label, []]));
  for (let round = 1; round <= rounds; round++) {
    const inRound: Progress = (doing, share = 0) =>
      progress(`round ${round} of ${rounds}, ${doing}`, (round - 1 + share) / rounds);
    for (const [label, sample] of await takeRound(jobs, inRound)) taken.get(label)?.push(sample);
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
      execFileSync(process.execPath, ['--expose-gc', fileURLToPath(script(name)), ...args], {
        encoding: 'utf8',
      }),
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
