// Finds the cases, and turns each variant into a job that a fresh process can run.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import doGen from 'do-gen/rollup';
import { rollup } from 'rollup';
import { BASELINE } from './results.js';

/** What a file in `cases/` exports, alone or in an array. */
interface Case {
  name: string;
  /** A function of a small integer, or the source of a module that exports one as its default. */
  variants: Record<string, string | ((input: number) => unknown)>;
  /** The variant to run through the plugin, which adds a `compiled` one. */
  compile?: string;
}

/** A variant, and the module to load it from. */
export interface Job {
  module: string;
  caseName: string;
  variant: string;
  /** What the report calls it. */
  label: string;
}

const cache = new URL('.cache/', import.meta.url);

function save(name: string, source: string): string {
  const file = new URL(`${name.replace(/\W+/g, '-')}.js`, cache);
  mkdirSync(cache, { recursive: true });
  writeFileSync(file, source);
  return file.href;
}

/** A module through the plugin. It warns of each block that it has to leave. */
async function compiled(module: string): Promise<string> {
  const bundle = await rollup({
    input: fileURLToPath(module),
    external: (id) => /^[@\w]/.test(id),
    plugins: [doGen({ include: fileURLToPath(module), report: true })],
  });
  return (await bundle.generate({})).output[0].code;
}

async function jobsOf(file: URL, { name, variants, compile }: Case): Promise<Job[]> {
  if (!name || !variants?.[BASELINE]) {
    throw new Error(`${file.pathname}: a case needs a name and a "${BASELINE}" variant`);
  }
  const jobs = Object.entries(variants).map(([variant, run]) => ({
    module: typeof run === 'string' ? save(`${name} ${variant}`, run) : file.href,
    caseName: name,
    variant,
    label: variant,
  }));
  if (compile === undefined) return jobs;
  const source = jobs.find((job) => job.variant === compile);
  if (!source) throw new Error(`${file.pathname}: there is no "${compile}" variant to compile`);
  const module = save(`${name} compiled`, await compiled(source.module));
  return [...jobs, { ...source, module, label: 'compiled' }];
}

/** The jobs of each case that `wanted` accepts by name. */
export async function loadCases(wanted: (name: string) => boolean): Promise<Map<string, Job[]>> {
  const folder = new URL('cases/', import.meta.url);
  const found = new Map<string, Job[]>();
  for (const entry of readdirSync(folder).sort()) {
    const file = new URL(entry, folder);
    if (!entry.endsWith('.js')) throw new Error(`${file.pathname}: a case is a .js file`);
    const cases: Case[] = [(await import(file.href)).default ?? {}].flat();
    for (const one of cases) {
      if (found.has(one.name)) throw new Error(`${file.pathname}: "${one.name}" is already a case`);
      if (wanted(one.name ?? entry)) found.set(one.name, await jobsOf(file, one));
    }
  }
  return found;
}
