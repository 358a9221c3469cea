// Bundles the main entry of each release straight from git. That works because it imports no package.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

/** The commit of each release. Add a line when a version is released. */
const RELEASES = {
  '0.1.0': '49b5670',
  '0.2.0': '054b4fc',
  '0.3.0': 'e8baf7c',
  '0.4.0': '7495350',
};

/** The name of a release. */
export type Version = keyof typeof RELEASES;

/** The exports of one build. Generated programs are text, so nothing checks their use of it. */
export type Package = Record<string, unknown>;

async function bundle(root: string, outfile: string): Promise<Package> {
  buildSync({ entryPoints: [join(root, 'lib/index.ts')], bundle: true, format: 'esm', outfile });
  return import(pathToFileURL(outfile).href);
}

function archiveOf(version: string, commit: string): Buffer {
  try {
    return execFileSync('git', ['archive', commit, 'lib', 'tsconfig.json'], {
      maxBuffer: Infinity,
      stdio: 'pipe',
    });
  } catch (cause) {
    throw new Error(
      `This copy lacks the history that the check needs: git cannot read ${commit}, which is release ${version}. Use a full clone, or run git fetch --unshallow.`,
      { cause },
    );
  }
}

/** Loads the working tree and every release. */
export async function loadBuilds(): Promise<{ current: Package; released: [Version, Package][] }> {
  const folder = mkdtempSync(join(tmpdir(), 'do-gen-released-'));
  try {
    const released: [Version, Package][] = [];
    for (const [version, commit] of Object.entries(RELEASES)) {
      const root = join(folder, version);
      mkdirSync(root);
      execFileSync('tar', ['-x', '-C', root], { input: archiveOf(version, commit) });
      // `Object.entries` forgets the type of the keys.
      released.push([version as Version, await bundle(root, join(root, 'index.mjs'))]);
    }
    return { current: await bundle('.', join(folder, 'current.mjs')), released };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
