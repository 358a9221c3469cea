// The part of check-installed.ts that runs a project under do-gen/register.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { BUN, run } from './projects.js';

/** `do-gen/register` changes the project's blocks and no dependency's, and stack traces keep their lines. */
export function checkRegister(project: string, newerNodes: string[]): void {
  const dependency = join(project, 'node_modules/a-dependency');
  mkdirSync(dependency);
  writeFileSync(join(dependency, 'package.json'), '{ "exports": "./index.mjs" }');
  writeFileSync(
    join(dependency, 'index.mjs'),
    "import { do_, Result } from 'do-gen'; export const theirs = () => do_(Result, function* () {});",
  );
  cpSync('toolchains/consumer/registered.ts', join(project, 'app.mts'));
  buildSync({
    entryPoints: [join(project, 'app.mts')],
    outfile: join(project, 'app.mjs'),
    sourcemap: true,
  });

  const [own, tsx] = [
    ['--import', 'do-gen/register'],
    ['--import', 'tsx'],
  ];
  const check = (changed: boolean[], engine: string, ...args: string[]): void =>
    assert.deepEqual(JSON.parse(run(project, engine, ...args)), { changed, lines: [7, 12, 18] });
  const all = [true, true, false, false];
  for (const node of ['node', ...newerNodes]) {
    check(all, node, ...own, 'app.mjs');
    check(all, node, ...own, ...tsx, 'app.mts');
    check(all, node, ...tsx, ...own, 'app.mts');
  }
  for (const node of newerNodes) check(all, node, ...own, 'app.mts');
  check(all, BUN, '--preload', 'do-gen/register', 'app.mts');
  writeFileSync(join(project, 'script.ts'), "console.log(typeof require('node:path'));");
  assert.equal(run(project, BUN, '--preload', 'do-gen/register', 'script.ts'), 'object');
  console.log('do-gen/register works alone, beside tsx, with type stripping and on Bun');
}
