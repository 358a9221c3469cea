// Throwaway projects outside the repository, for the checks that install the package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

/** The folder of all the projects. The caller removes it. */
export const scratch = mkdtempSync(join(tmpdir(), 'do-gen-'));

/** The path of Bun. */
export const BUN = resolve('toolchains/node_modules/.bin/bun');

/** Runs a command, and gives its output or throws with it. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout.trim();
}

/** An argument for `env` that makes npm and the tools start `node`, by putting it first on the PATH. */
export const pathWith = (node: string): string =>
  `PATH=${[dirname(node), process.env.PATH].join(delimiter)}`;

/** A new project with `packages` installed. */
export function emptyProject(name: string, ...packages: string[]): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', ...packages);
  return folder;
}

/** Packs the package, and gives the tarball's path. */
export function pack(): string {
  run('.', 'npm', 'pack', '--pack-destination', scratch);
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}
