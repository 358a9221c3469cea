// Type-checks and runs every TypeScript example in the docs. Each `// =>` is one printed line.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { formatWithOptions } from 'node:util';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';

const pages = ['README.md', 'CHANGELOG.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(page, 'utf8') }));

// Inside the package, so that 'do-gen' means the built declarations to the compiler.
const folder = resolve('spec/docs/.examples');
const examples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page}, example ${index + 1}`,
    file: `${folder}/${page.replace(/\W/g, '-')}-${index + 1}.ts`,
    code,
  })),
);

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const { file, code } of examples) writeFileSync(file, code);
  const tsconfig = { extends: '../../../tsconfig.json', include: ['*.ts'] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
});
afterAll(() => rmSync(folder, { recursive: true }));

it('every example type-checks', () => {
  const { status, stdout } = spawnSync('npx', ['tsc', '-p', folder], { encoding: 'utf8' });
  expect(examples.length).toBeGreaterThan(10);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

it.each(examples)('$name prints what it shows', async ({ file, code }) => {
  const printed = [];
  using _ = vi
    .spyOn(console, 'log')
    .mockImplementation((...values) =>
      printed.push(formatWithOptions({ breakLength: Infinity }, ...values)),
    );
  await import(file);
  expect(printed).toEqual([...code.matchAll(/\/\/ => (.*)/g)].map(([, shown]) => shown));
});

it.each(pages)('$page links only to files that exist', ({ page, text }) => {
  const links = [...text.matchAll(/\]\(([\w./-]+)[#)]/g)].map(([, link]) =>
    resolve(dirname(page), link),
  );
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
