// When `npm run perf` builds, on a scratch folder that is laid out like a clone.
import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { isUpToDate } from '../../perf/harness/dist.js';

const inputs = [
  'lib/core/do.ts',
  'lib/tsconfig.json',
  'rollup.config.mjs',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
];

let root;
const remove = (path) => rmSync(join(root, path), { recursive: true, force: true });

async function write(...files) {
  for (const file of files) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), '');
  }
  // The clock of a file system moves in steps of several milliseconds.
  await setTimeout(20);
}

async function startBuild() {
  remove('dist');
  await write('dist/esm/index.js', 'dist/cjs/index.d.ts');
}
const finishBuild = () => write('dist/cjs/index.js');

beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), 'do-gen-'));
  await write(...inputs);
  await startBuild();
  await finishBuild();
});
afterEach(() => remove('.'));

it('keeps a finished build when only other files have changed', async () => {
  await write('perf/cases/mine.js', 'README.md');
  expect(isUpToDate(root)).toBe(true);
});

it.each(inputs)('builds after %s has changed', async (input) => {
  await write(input);
  expect(isUpToDate(root)).toBe(false);
});

it.each(
  Object.entries({
    'there is no dist': () => remove('dist'),
    'a build stopped halfway': startBuild,
    'a source is new': () => write('lib/core/new.ts'),
    'a source is deleted': () => remove('lib/core/do.ts'),
    'a folder of sources is deleted': () => remove('lib/core'),
    'a changed source has an old date': async () => {
      await write('lib/core/do.ts');
      utimesSync(join(root, 'lib/core/do.ts'), 0, 0);
    },
    'a source changed during the build': async () => {
      await startBuild();
      await write('lib/core/do.ts');
      await finishBuild();
    },
  }),
)('builds when %s', async (_, change) => {
  await change();
  expect(isUpToDate(root)).toBe(false);
});
