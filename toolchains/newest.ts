// The part of check-installed.ts that runs a project with the newest major version of every tool
// but the linters, which lint-set-ups.ts tries.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { pathWith, run, scratch } from './projects.js';

// Exact versions, so that a release elsewhere cannot fail this check.
const TOOLS = ['fast-check@5.0.1', 'vitest@5.1.2', '@types/node@26.6.12', 'typescript@7.1.2'];

/** The first example in `language` on a page of the manual that contains `text`. */
function exampleOf(page: string, language: string, text: string): string {
  const fenced = new RegExp(`(?<=^\`\`\`${language}\\n).*?(?=^\`\`\`)`, 'gms');
  const examples = readFileSync(page, 'utf8').match(fenced);
  const example = examples?.find((code) => code.includes(text));
  assert.ok(example, `${page} has no ${language} example that contains ${text}`);
  return example;
}

/** Installs, compiles, runs and tests the project in `consumer/newest`, all on `node`. */
export function checkNewest(tarball: string, node: string): void {
  const project = join(scratch, 'newest');
  cpSync('toolchains/consumer/newest', project, { recursive: true });
  const write = (file: string, text: string): void => writeFileSync(join(project, file), text);
  write('package.json', '{ "private": true, "type": "module" }');
  // TypeScript turns the imports of a .cts file into calls of `require`.
  const manual = exampleOf('docs/dictionaries.md', 'ts', "from 'do-gen/laws'");
  write('manual.ts', manual);
  write('manual.cts', manual);
  cpSync(join(project, 'laws.ts'), join(project, 'laws.cts'));

  const onNode = (...command: string[]): string => run(project, 'env', pathWith(node), ...command);
  const tool = (name: string, ...args: string[]): string =>
    onNode(`node_modules/.bin/${name}`, ...args);
  const version = onNode('node', '--version');
  assert.equal(version, run(project, node, '--version'));
  onNode('npm', 'install', '--engine-strict', tarball, ...TOOLS);

  assert.match(tool('tsc', '--version'), /^Version 7\./);
  tool('tsc');
  for (const file of ['manual.js', 'manual.cjs', 'laws.js', 'laws.cjs'])
    onNode('node', `out/${file}`);

  tool('vitest', 'run');

  write('orders.bench.js', exampleOf('docs/performance.md', 'js', "from 'vitest'"));
  const command = exampleOf('docs/performance.md', 'sh', 'vitest bench');
  const report = stripVTControlCharacters(onNode('sh', '-c', command));
  for (const variant of ['flatMap', 'block'])
    assert.match(report, new RegExp(`^ +${variant} +\\d`, 'm'));

  console.log(`a project with the newest major version of each tool works on Node ${version}`);
}
