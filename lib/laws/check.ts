import * as fc from 'fast-check';
import { checkDictionary } from '../core/checks.js';
import { mistake } from '../core/errors.js';
import { fieldOf, phrase } from '../core/inspect.js';
import type { Kind, TypeLambda } from '../core/types/kind.js';
import type { Dictionary, Monad } from '../core/monad.js';
import { checkPeer } from '../core/peer.js';
import { capabilityLaws } from './capability-laws.js';
import { coreLaws } from './core-laws.js';
import type { Inputs, Law } from './law.js';
import { nullishLaws } from './nullish-laws.js';
import { runAsync, runSync } from './run-property.js';
import { Trials } from './trials.js';

checkPeer('do-gen/laws', 'fast-check', 4, fc.__version);

/** How to make and compare the values `V` of a monad. */
export interface LawOptions<V, Verdict> {
  /** Turns an arbitrary of payloads into an arbitrary of values. Include failures and effects. */
  value(payload: fc.Arbitrary<number>): fc.Arbitrary<V>;
  /** Whether two values behave the same. For a lazy monad, run both. */
  equals(left: V, right: V): Verdict;
  /** How many cases to try for each law. */
  readonly numRuns?: number;
  /** Repeats an earlier run. */
  readonly seed?: number;
}

type Options = LawOptions<unknown, unknown>;

/**
 * Checks the laws of `M` and of each capability it has. Throws an error that names every broken
 * law with a shrunk counterexample. If `equals` is asynchronous, returns a promise to await.
 */
export function checkLaws<
  F extends TypeLambda,
  Verdict extends boolean | Promise<boolean>,
  R = unknown,
>(
  M: Monad<F>,
  options: LawOptions<Kind<NoInfer<F>, number, unknown, R>, Verdict>,
): Verdict extends boolean ? void : Promise<void>;
export function checkLaws(M: Dictionary, options: Options): void | Promise<void> {
  checkDictionary(M, 'checkLaws');
  if (typeof options?.value !== 'function' || typeof options.equals !== 'function') {
    throw mistake(
      `checkLaws needs options with value and equals, but got ${phrase(options)}. Write checkLaws(M, { value: (payload) => arbitrary, equals: (a, b) => boolean }).`,
    );
  }
  const laws = [...coreLaws(M), ...nullishLaws(M), ...capabilityLaws(M)];
  const verdict = options.equals(M.pure(0), M.pure(0));
  if (fieldOf(verdict, 'then')) return checkInTurn(M, laws, options, verdict);
  checkVerdict(verdict);

  const broken = laws.flatMap((law) => {
    const trials = new Trials(law);
    const property = fc.property(inputsOf(law, options), (inputs) => {
      const trial = trials.start(inputs);
      trial?.conclude(options.equals(trial.left, trial.right));
    });
    return explain(law, runSync(property, settings(law, options)));
  });
  report(M, broken);
}

async function checkInTurn(
  M: Dictionary,
  laws: Law[],
  options: Options,
  verdict: unknown,
): Promise<void> {
  checkVerdict(await verdict);
  const broken = [];
  for (const law of laws) {
    const trials = new Trials(law);
    const property = fc.asyncProperty(inputsOf(law, options), async (inputs) => {
      const trial = trials.start(inputs);
      trial?.conclude(await options.equals(trial.left, trial.right));
    });
    broken.push(...explain(law, await runAsync(property, settings(law, options))));
  }
  report(M, broken);
}

function checkVerdict(verdict: unknown): void {
  if (typeof verdict !== 'boolean') {
    throw mistake(
      `checkLaws needs equals to give a boolean, but it gave ${phrase(verdict)}. Write equals: (a, b) => isDeepStrictEqual(a, b), and do not assert in it.`,
    );
  }
}

/** Functions of a payload, as short tables that read well in a counterexample. */
const to = <T>(output: fc.Arbitrary<T>): fc.Arbitrary<(a: number) => T | undefined> =>
  fc.array(output, { minLength: 1, maxLength: 5 }).map((table) =>
    Object.assign((a: number) => table[Math.abs(a) % table.length], {
      [fc.toStringMethod]: () => `(a) => ${fc.stringify(table)}[Math.abs(a) % ${table.length}]`,
    }),
  );

function inputsOf(law: Law, options: Options): fc.Arbitrary<Inputs> {
  const a = fc.integer({ min: -100, max: 100 });
  const m = options.value(a);
  const all = { a, m, n: m, o: m, f: to(m), g: to(m), p: to(a), q: to(a) };
  const drawn = fc.record(Object.fromEntries(law.draws.map((key) => [key, all[key]])));
  // A law reads only what it draws.
  return drawn as fc.Arbitrary<unknown> as fc.Arbitrary<Inputs>;
}

function settings(law: Law, { numRuns, seed }: Options): fc.Parameters<[Inputs]> {
  const runs = law.draws.length === 0 ? 1 : numRuns;
  return { ...(runs !== undefined && { numRuns: runs }), ...(seed !== undefined && { seed }) };
}

function explain(law: Law, run: fc.RunDetails<[Inputs]>): string[] {
  if (!run.failed) return [];
  const inputs = Object.entries(run.counterexample?.[0] ?? {});
  const shown = inputs.map(([key, value]) => `${key} = ${fc.stringify(value)}`).join(', ');
  const lines = [
    `- ${law.name} (seed ${run.seed})`,
    `counterexample: ${shown || 'needs no input'}`,
    String(run.errorInstance),
  ];
  if (law.advice) lines.push(law.advice);
  return [lines.join('\n  ')];
}

function report(M: Dictionary, broken: string[]): void {
  if (broken.length === 0) return;
  throw new Error(`do-gen: ${M.name ?? 'the dictionary'} breaks these laws:\n${broken.join('\n')}`);
}
