// Whether `dist` is what a build of the clone would write now.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** What `npm run build` reads. The lock file stands for the libraries and tools. */
const INPUTS = ['lib', 'rollup.config.mjs', 'tsconfig.json', 'package.json', 'package-lock.json'];

/**
 * A build deletes `dist` first, and writes its CommonJS modules last. The harness loads none of
 * those, so once this one exists, everything that it measures is complete.
 */
const WRITTEN_LAST = 'dist/cjs/index.js';

/** A path and everything under it. Folders count, because deleting a file changes only its folder. */
const pathsFrom = (path: string): string[] =>
  statSync(path).isDirectory()
    ? [path, ...readdirSync(path).flatMap((name) => pathsFrom(join(path, name)))]
    : [path];

/**
 * Whether the build in the clone at `root` has finished, and all of it is newer than every input.
 * The oldest file of `dist` decides, so that a source which was edited during the build counts.
 */
export function isUpToDate(root: string): boolean {
  if (!existsSync(join(root, WRITTEN_LAST))) return false;
  const built = Math.min(...pathsFrom(join(root, 'dist')).map((path) => statSync(path).mtimeMs));
  // Unlike `mtimeMs`, `ctimeMs` also moves when a file is replaced by a copy that keeps an old date.
  return INPUTS.flatMap((input) => pathsFrom(join(root, input))).every(
    (path) => statSync(path).ctimeMs < built,
  );
}
