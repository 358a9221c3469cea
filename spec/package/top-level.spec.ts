import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

it.each(['lib', 'spec', 'demos', 'perf'])('has the folder %s', (folder) => {
  expect(readdirSync(folder)).not.toEqual([]);
});

it.each(['rollup.config.mjs', 'package.json', 'tsconfig.json', '.eslintrc.cjs'])(
  'has the file %s',
  (file) => expect(readFileSync(file, 'utf8')).not.toBe(''),
);

it('builds with the Rollup config, and lints with the rules of .eslintrc.cjs', () => {
  expect(JSON.parse(readFileSync('package.json', 'utf8')).scripts.build).toBe('rollup -c');
  expect(readFileSync('eslint.config.js', 'utf8')).toContain("from './.eslintrc.cjs'");
});
