// Compilers replace `yield*` and async generators with helpers of their own for older targets.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { experiments } from '@rspack/core';
import { transformSync } from 'esbuild';
import typescript from 'typescript';
import { expect, it } from 'vitest';

const source = readFileSync('toolchains/consumer/failing-blocks.js', 'utf8');

const compilers: Record<string, () => string> = {
  nothing: () => source,
  esbuild: () => transformSync(source, { target: 'es2017' }).code,
  SWC: () => experiments.swc.transformSync(source, { jsc: { target: 'es2017' } }).code,
  tsc: () =>
    typescript.transpile(source, {
      target: typescript.ScriptTarget.ES2017,
      module: typescript.ModuleKind.ESNext,
    }),
};

it.each(Object.entries(compilers))('blocks fail and clean up after %s', (name, compile) => {
  const input = compile();
  expect(input.includes('async function* (')).toBe(name === 'nothing');
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input });
  const failed = { ok: false, error: 'no' };
  expect(JSON.parse(`${printed}`)).toEqual({
    Result: [failed, 'closed'],
    Option: [{ some: false }, 'closed'],
    List: [[], 'closed'],
    Task: [failed, 'closed'],
    'async Task': [failed, 'closed'],
    'async promised': [failed, 'closed'],
    'async exception': ['thrown', 'closed'],
  });
});
