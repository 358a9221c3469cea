import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --ignore-scripts').toString());
const packed = files.map(({ path }) => path);
const maps = packed
  .filter((path) => path.endsWith('.map'))
  .map((path) => ({ path, ...JSON.parse(readFileSync(path, 'utf8')) }));

it.each(['esm', 'cjs'])('packs every source that a map in dist/%s names', (format) => {
  const sources = maps
    .filter(({ path }) => path.startsWith(`dist/${format}/`))
    .flatMap(({ path, sources }) => sources.map((source) => posix.join(path, '..', source)));
  expect(sources).toContain('lib/core/do.ts');
  expect(sources.filter((source) => !packed.includes(source))).toEqual([]);
});

it('embeds no source in a map', () => {
  const embedding = maps.filter(({ sourcesContent }) => sourcesContent?.some(Boolean));
  expect(embedding.map(({ path }) => path)).toEqual([]);
});

it('packs no tsconfig.json, which would extend a file that is not packed', () => {
  expect(packed.filter((path) => posix.basename(path) === 'tsconfig.json')).toEqual([]);
});
