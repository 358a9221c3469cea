// Type-checks and runs every TypeScript example in the docs and in doc comments. Each `// =>` is one printed line.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { formatWithOptions, isDeepStrictEqual } from 'node:util';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { isObservable, lastValueFrom, merge, toArray } from 'rxjs';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { hoverExamples, manualExamples } from '../support/examples.js';

// Inside the package, so that 'do-gen' means the built declarations to the compiler.
const folder = resolve('spec/docs/.examples');
// Each file of `limits/` shows a limit that docs/limits.md states without code, and how to avoid it.
const limitExamples = readdirSync('spec/docs/limits').map((file) => ({
  name: `limit ${file}`,
  code: readFileSync(`spec/docs/limits/${file}`, 'utf8'),
}));
const examples = [...manualExamples, ...hoverExamples, ...limitExamples].map(({ name, code }) => ({
  name,
  code,
  file: `${folder}/${name.replace(/\W+/g, '-')}.ts`,
}));

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const { file, code } of examples) writeFileSync(file, code);
  // The bridge into Task must serve neverthrow 6 too.
  const bridge = examples.find(({ code }) => code.includes('const toTask')).code;
  writeFileSync(`${folder}/bridge.ts`, bridge.replaceAll("'neverthrow'", "'neverthrow-6'"));
  const tsconfig = { extends: '../../../tsconfig.json', include: ['*.ts'] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
});
afterAll(() => rmSync(folder, { recursive: true }));

it('every example type-checks', () => {
  const { status, stdout } = spawnSync('npx', ['tsc', '-p', folder], { encoding: 'utf8' });
  expect([manualExamples.length > 25, hoverExamples.length > 25]).toEqual([true, true]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

it.each(examples)('$name prints what it shows', async ({ file, code }) => {
  const printed = [];
  using _ = vi
    .spyOn(console, 'log')
    .mockImplementation((...values) =>
      printed.push(formatWithOptions({ breakLength: Infinity }, ...values)),
    );
  // An example prints with `console.info` what differs from run to run, such as a time.
  using _info = vi.spyOn(console, 'info').mockImplementation(() => {});
  await import(file);
  expect(printed).toEqual([...code.matchAll(/\/\/ => (.*)/g)].map(([, shown]) => shown));
});

it.each(limitExamples)('$name names a heading of its page', ({ code }) => {
  const [, heading] = code.match(/^\/\/ docs\/limits.md: (.*)/);
  expect(readFileSync('docs/limits.md', 'utf8')).toContain(`\n### ${heading}\n`);
});

// Each dictionary of the docs, with a way to make its failures or branches.
const dictionaries = {
  Odds: (M, a) => [...M.pure(a), ...M.pure(a + 1)].map(({ value }) => ({ value, chance: 0.5 })),
  Box: () => null,
  Warned: (_, a) => ({ value: a, warnings: [`${a}`] }),
  Remote: (M, a) => (a % 2 ? M.fail(a) : { state: 'loading' }),
  Promised: (M, a) => M.bind(M.pure(a), M.pure),
  Rx: (M, a) => merge(M.pure(a), M.pure(a + 1)),
  Never: (M, a) => M.fail(a),
  NeverPromise: (M, a) => M.fail(a),
  NeverAsync: (M, a) => M.fail(a),
  Async: (M, a) => M.fail(a),
  Either: (M, a) => M.fail(a),
  Parsed: (M, a) => M.fail(a),
};
const observed = (m) => (isObservable(m) ? lastValueFrom(m.pipe(toArray())) : m);
const declared = examples
  .slice(0, manualExamples.length)
  .flatMap((example) =>
    [
      ...example.code.matchAll(
        /^const (\w+)(?:: Monad<| = (?:defineMonad|shortCircuit)<| = promised\b)/gm,
      ),
    ].map(([, dictionary]) => ({ ...example, dictionary })),
  );

it.each(declared)('$dictionary of $name passes the laws', async ({ file, code, dictionary }) => {
  const copy = file.replace(/ts$/, `${dictionary}.mts`);
  writeFileSync(copy, `${code}\nexport default ${dictionary};`);
  using _ = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { default: M } = await import(copy);
  await checkLaws(M, {
    value: (payload) =>
      fc.oneof(
        payload.map((a) => M.pure(a)),
        payload.map((a) => dictionaries[dictionary](M, a)),
      ),
    equals: async (a, b) => isDeepStrictEqual(await observed(a), await observed(b)),
    numRuns: 30,
  });
  expect(new Set(declared.map((one) => one.dictionary))).toEqual(
    new Set(Object.keys(dictionaries)),
  );
});
