import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

it('builds source maps that point at the source', () => {
  const sources = readdirSync('dist', { recursive: true })
    .filter((name) => name.endsWith('.map'))
    .map((name) => join('dist', name))
    .flatMap((map) =>
      JSON.parse(readFileSync(map, 'utf8')).sources.map((source) => join(dirname(map), source)),
    );
  expect(sources).toContain(join('lib', 'core', 'do.ts'));
  expect(sources.filter((source) => !existsSync(source))).toEqual([]);
});
