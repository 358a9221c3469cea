// The part of check-installed.ts that runs a project under do-gen/register.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { BUN, run } from './projects.js';

/** The paths of the programs `node` to check, besides the one that runs the check. */
interface Nodes {
  /** A Node 24 from before the fix that `hasSafeRegisterHooks` looks for. */
  readonly early24: string;
  readonly late24: string;
  readonly newest: string;
}

const OWN = ['--import', 'do-gen/register'];
const TSX = ['--import', 'tsx'];

function writeFiles(folder: string, files: Record<string, string>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/** The project's blocks are changed and no dependency's, and stack traces keep their lines. */
function checkBlocks(project: string, { early24, late24, newest }: Nodes): void {
  writeFiles(join(project, 'node_modules/a-dependency'), {
    'package.json': '{ "exports": "./index.mjs" }',
    'index.mjs':
      "import { do_, Result } from 'do-gen'; export const theirs = () => do_(Result, function* () {});",
  });
  cpSync('toolchains/consumer/registered.ts', join(project, 'app.mts'));
  buildSync({
    entryPoints: [join(project, 'app.mts')],
    outfile: join(project, 'app.mjs'),
    sourcemap: true,
  });

  const expected = { changed: [true, true, false, false], lines: [7, 12, 18] };
  const check = (engine: string, ...args: string[]): void =>
    assert.deepEqual(JSON.parse(run(project, engine, ...args)), expected);
  for (const node of ['node', early24, late24, newest]) {
    check(node, ...OWN, 'app.mjs');
    check(node, ...OWN, ...TSX, 'app.mts');
    check(node, ...TSX, ...OWN, 'app.mts');
  }
  for (const node of [early24, late24, newest]) check(node, ...OWN, 'app.mts');
  // Node 26 no longer has this flag.
  for (const node of [early24, late24])
    check(node, '--experimental-transform-types', ...OWN, 'app.mts');
  check(BUN, '--preload', 'do-gen/register', 'app.mts');
}

/** CommonJS works as it does without `do-gen/register`, also where it meets ES modules. */
function checkCommonJs(project: string, { early24, late24, newest }: Nodes): void {
  writeFiles(project, {
    'imports.mjs': "import cache from './imported.cjs'; console.log(typeof cache);",
    'imported.cjs': 'module.exports = require.cache;',
    'imports-requires.mjs': "import './requires.cjs';",
    'requires.cjs': `const { one } = require('./required.mjs');
      console.log(String(one().value), String(one).includes('_dg') ? 'compiled' : 'as written');`,
    'required.mjs': `import { do_, ok, Result } from 'do-gen';
      export const one = () => do_(Result, function* () { return yield* ok(1); });`,
    'script.ts': "console.log(typeof require('node:path'));",
  });
  for (const node of [early24, late24, newest]) {
    assert.equal(run(project, node, ...OWN, 'imports.mjs'), 'object');
    // `require` does not go through the hooks of `module.register`.
    const expected = node === early24 ? '1 as written' : '1 compiled';
    for (const entry of ['requires.cjs', 'imports-requires.mjs'])
      assert.equal(run(project, node, ...OWN, entry), expected);
  }
  const denied = ['--permission', '--allow-fs-read=*', '--no-warnings'];
  assert.equal(run(project, early24, ...denied, ...OWN, 'imports.mjs'), 'object');
  assert.equal(run(project, BUN, '--preload', 'do-gen/register', 'script.ts'), 'object');
}

/** Runs programs under `do-gen/register` in `project`, which has do-gen and tsx installed. */
export function checkRegister(project: string, nodes: Nodes): void {
  checkBlocks(project, nodes);
  checkCommonJs(project, nodes);
  console.log(
    'do-gen/register works alone, beside tsx and CommonJS, with type stripping and on Bun',
  );
}
