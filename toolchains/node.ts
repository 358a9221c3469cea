// Gets other versions of Node than the one that runs the check.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run, scratch } from './projects.js';

/**
 * The path of the program `node` of an exact version, such as '26.10.0'. It is installed from
 * conda-forge into `scratch`, unless a variable such as NODE_26_10_0 gives its path.
 */
export function nodeOf(version: string): string {
  const variable = `NODE_${version.replaceAll('.', '_')}`;
  const named = process.env[variable];
  const node = named ? resolve(named) : install(version, variable);
  const actual = run('.', node, '--version');
  if (actual === `v${version}`) return node;
  throw new Error(`${node} is Node ${actual}. Set ${variable} to the path of Node ${version}.`);
}

function install(version: string, variable: string): string {
  const folder = join(scratch, `node-${version}`);
  if (!existsSync(folder)) {
    if (spawnSync('micromamba', ['--version']).error)
      throw new Error(`Install micromamba, or set ${variable} to the path of Node ${version}.`);
    run('.', 'micromamba', 'create', '-y', '-p', folder, '-c', 'conda-forge', `nodejs=${version}`);
  }
  return join(folder, 'bin/node');
}
