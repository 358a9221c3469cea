// Runs the same generated programs on each release and on the working tree, so that a change cannot
// harm a program that worked. SEED=7 RUNS=10000 tries other programs.
import fc from 'fast-check';
import { loadBuilds } from './released/builds.js';
import { compare } from './released/compare.js';
import { dictionaryPrograms } from './released/dictionary-programs.js';
import { listPrograms } from './released/list-programs.js';
import { faultsOfMixing } from './released/mixed-copies.js';
import { replacerPrograms } from './released/replacer-programs.js';

const FAMILIES = {
  'List programs': listPrograms,
  "Programs over users' dictionaries": dictionaryPrograms,
  'JSON replacers': replacerPrograms,
};
const sampling = {
  seed: Number(process.env.SEED ?? 2026),
  numRuns: Number(process.env.RUNS ?? 1500),
};

const { current, released } = await loadBuilds().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});

for (const [family, programs] of Object.entries(FAMILIES)) {
  const verdicts = fc.sample(programs, sampling).flatMap((program) => {
    const verdict = compare(program, current, released);
    return verdict ? [{ ...verdict, source: program.source }] : [];
  });
  const faults = verdicts.filter(({ fault }) => fault);
  console.log(`${family}: ${verdicts.length} compared, ${faults.length} failed.`);

  const notes = verdicts.flatMap(({ wrong, excuse }) => [
    ...wrong.map((version) => `${version} gave a wrong answer.`),
    ...(excuse ? [`an intended difference. ${excuse.reason}`] : []),
  ]);
  for (const note of new Set(notes.toSorted())) {
    console.log(`  In ${notes.filter((other) => other === note).length} of them, ${note}`);
  }

  const shortest = faults.toSorted((a, b) => a.source.length - b.source.length);
  for (const { source, fault } of shortest.slice(0, 3)) console.error(`\n${source}\n\n${fault}\n`);
  if (faults.length > 0 || verdicts.length === 0) process.exitCode = 1;
}

for (const [version, pkg] of released.slice(-1)) {
  const faults = await faultsOfMixing(current, pkg);
  console.log(`Programs that also load ${version}: ${faults.length} failed.`);
  for (const fault of faults) console.error(`\n${fault}\n`);
  if (faults.length > 0) process.exitCode = 1;
}
