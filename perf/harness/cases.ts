// Finds the cases, and turns each variant into a job that a fresh process can run.
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { SkippedBlock } from 'do-gen/rollup';
import { bundled, save } from './modules.js';
import { BASELINE } from './results.js';

/** What a case file exports, alone or in an array. */
interface Exported {
  name: string;
  /** A function of a small integer, or the source of a module that exports one as its default. */
  variants: Record<string, string | ((input: number) => unknown)>;
  /** The variant to run through the plugin, which adds a `compiled` one. */
  compile?: string;
}

/** A case, and where it is from. */
export interface Case extends Exported {
  file: string;
  /** The URL of the file as JavaScript. */
  module: string;
  isUsers: boolean;
}

/** A variant, and the module to load it from. */
export interface Job {
  module: string;
  caseName: string;
  variant: string;
  /** What the report calls it. */
  label: string;
}

const SHAPE = `export default { name: 'my case', variants: { ${BASELINE}: (n) => …, doFn: (n) => … } }`;

function faultOf(exported: Partial<Exported> | undefined): string | undefined {
  if (typeof exported !== 'object' || !exported) return 'its default export is not a case';
  const { name, variants, compile, ...others } = exported;
  if (typeof name !== 'string' || !name) return 'a case needs a name';
  if (typeof variants !== 'object' || !variants) return `"${name}" needs variants`;
  if (!variants[BASELINE])
    return `"${name}" needs a variant called ${BASELINE}, which the others are measured against`;
  const wrong = Object.keys(variants).find(
    (key) => !/^(function|string)$/.test(typeof variants[key]),
  );
  if (wrong) return `the variant "${wrong}" is not a function`;
  if (compile !== undefined && !variants[compile])
    return `there is no "${compile}" variant to compile, only ${Object.keys(variants).join(', ')}`;
  if (compile !== undefined && variants.compiled)
    return 'compile adds a variant called "compiled", so yours needs another name';
  const [unknown] = Object.keys(others);
  return unknown && `a case has a name, variants and compile, but no "${unknown}"`;
}

async function casesIn(file: string, module: string, isUsers: boolean): Promise<Case[]> {
  const loaded = await import(module).catch((cause) => {
    throw new Error(`${file} threw ${cause} while it loaded`, { cause });
  });
  const cases = [loaded.default].flat();
  for (const one of cases.length > 0 ? cases : [undefined]) {
    const fault = faultOf(one);
    if (fault) throw new Error(`${file}: ${fault}. Write ${SHAPE}.`);
  }
  return cases.map((one) => ({ ...one, file, module, isUsers }));
}

function distinct(cases: Case[]): Case[] {
  const repeat = cases.find(
    ({ name }, index) => cases.findIndex((one) => one.name === name) < index,
  );
  if (repeat) throw new Error(`${repeat.file}: "${repeat.name}" is already a case`);
  return cases;
}

/** The cases in `perf/cases/`. Its folder `support/` holds the code that they share. */
export async function ownCases(): Promise<Case[]> {
  const folder = new URL('../cases/', import.meta.url);
  const found = [];
  for (const entry of readdirSync(folder).sort()) {
    if (entry === 'support') continue;
    const url = new URL(entry, folder);
    const file = fileURLToPath(url);
    found.push(
      ...(await casesIn(
        file,
        entry.endsWith('.js') ? url.href : save(entry, await bundled(file)),
        false,
      )),
    );
  }
  return distinct(found);
}

/** The cases of a user's files, which may be in TypeScript and anywhere on disk. */
export async function casesOf(files: string[]): Promise<Case[]> {
  const found = [];
  for (const file of files) {
    if (!existsSync(file)) throw new Error(`there is no file ${file}`);
    found.push(...(await casesIn(file, save(file, await bundled(file)), true)));
  }
  return distinct(found);
}

const warn = ({ file, line, reason }: SkippedBlock): void =>
  console.error(`${file}:${line}: not compiled: ${reason}`);

/** The jobs of the baseline, and of the variants that are `wanted`. */
export async function jobsOf(
  { name, variants, compile, file, module, isUsers }: Case,
  wanted: (label: string) => boolean,
): Promise<Job[]> {
  const all = Object.entries(variants).map(([variant, run]) => ({
    module: typeof run === 'string' ? save(`${name} ${variant}`, run) : module,
    caseName: name,
    variant,
    label: variant,
  }));
  const jobs = all.filter(({ label }) => label === BASELINE || wanted(label));
  const source = all.find(({ variant }) => variant === compile);
  if (!source || !wanted('compiled')) return jobs;

  const input = source.module === module ? file : fileURLToPath(source.module);
  const code = await bundled(input, { report: isUsers && warn });
  if (code === (await bundled(input)))
    throw new Error(`${name}: the plugin compiled no block of "${compile}"`);
  return [...jobs, { ...source, module: save(`${name} compiled`, code), label: 'compiled' }];
}
