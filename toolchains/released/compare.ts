// Runs one program on every build, and says what is wrong with the working tree's outcome.
import type { Package, Version } from './builds.js';
import { DIFFERENCES } from './differences.js';
import type { Difference } from './differences.js';
import { run } from './program.js';
import type { Outcome, Program } from './program.js';

/** A program whose nested binds, or whose best release, need more starts than these is left out. */
const MOST_BINDS = 500;
const MOST_STARTS = 3000;

/** How many times as often as under the best release a program may start its blocks. */
const ALLOWED_RATIO = 2;

/** The verdict on one program. */
export interface Verdict {
  readonly fault?: string;
  /** The entry of `DIFFERENCES` without which there would be a fault. */
  readonly excuse?: Difference;
  /** The releases that gave a wrong answer. */
  readonly wrong: readonly Version[];
}

const describeStarts = ({ starts }: Outcome): string =>
  [...starts].map(([name, count]) => `${name} ${count} times`).join(', ');

/** Gives `undefined` for a program that is too large to be worth its time. */
export function compare(
  program: Program,
  current: Package,
  released: readonly [Version, Package][],
): Verdict | undefined {
  const expected = run(program.reference, current, MOST_BINDS).answer;
  if (expected === undefined) return undefined;
  const earlier = released
    .map(([version, pkg]) => ({ version, ...run(program.source, pkg, MOST_STARTS) }))
    .filter(({ answer }) => answer !== undefined);
  if (earlier.length === 0) return undefined;

  const now = run(program.source, current, ALLOWED_RATIO * MOST_STARTS);
  const wrong = earlier.filter(({ answer }) => answer !== expected).map(({ version }) => version);
  const differences = DIFFERENCES.filter(({ trait }) => program.traits.includes(trait));

  if (now.answer !== undefined && now.answer !== expected) {
    const excuse = differences.find(
      ({ wrongAs, mayThrow }) =>
        now.answer?.startsWith(`throws ${mayThrow}:`) ||
        earlier.some(({ version, answer }) => version === wrongAs && answer === now.answer),
    );
    if (excuse) return { wrong, excuse };
    return { wrong, fault: `It gives ${now.answer}\nThe right answer is ${expected}` };
  }

  let excuse: Difference | undefined;
  for (const then of earlier) {
    if (then.answer !== expected || now.totalStarts <= ALLOWED_RATIO * then.totalStarts) continue;
    excuse = differences.find(({ slowerThan }) => slowerThan === then.version);
    if (excuse) continue;
    const fault = `It starts ${describeStarts(now)}. ${then.version} starts ${describeStarts(then)}.`;
    return { wrong, fault };
  }
  return excuse ? { wrong, excuse } : { wrong };
}
