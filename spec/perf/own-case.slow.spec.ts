/** @module-tag slow */
// The harness on a user's own files, outside the repository.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'do-gen-'));
afterAll(() => rmSync(root, { recursive: true }));

mkdirSync(join(root, 'node_modules/mine'), { recursive: true });
writeFileSync(join(root, 'node_modules/mine/index.js'), 'exports.two = 2;');
writeFileSync(
  join(root, 'tsconfig.json'),
  JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } }, include: ['steps.ts'] }),
);
writeFileSync(join(root, 'data.json'), '40');
writeFileSync(
  join(root, 'steps.ts'),
  `import { readFileSync } from 'node:fs';
  import { ok, type Result } from 'do-gen';
  import { two } from 'mine';
  const base = Number(readFileSync(new URL('data.json', import.meta.url), 'utf8'));
  export const step = (n: number): Result<number> => ok(n + base + two);`,
);

let files = 0;

function perf(source, ...flags) {
  const name = `case ${files++}.ts`;
  if (source !== undefined) writeFileSync(join(root, name), source);
  const args = ['--import', 'tsx', 'perf/run.ts', name, ...flags];
  return new Promise((resolve) =>
    execFile(process.execPath, args, { env: { INIT_CWD: root } }, (error, out, err) =>
      resolve({ status: error?.code ?? 0, out, err }),
    ),
  );
}

const caseOf = (variants, rest = '') => `import { do_, ok, Result, Task } from 'do-gen';
  export default { name: 'mine', variants: { ${variants} }, ${rest} };`;

it('measures a TypeScript file with its own imports', async () => {
  const source = `import { ok as never } from 'neverthrow'; import { step } from '@/steps.js';
    ${caseOf(
      `flatMap: (n: number) => step(n).flatMap(step),
      block: (n: number) => do_(Result, function* () { using _ = { [Symbol.dispose]() {} }; return yield* step(yield* step(n)); }),
      peer: (n: number) => never(n + 84)`,
      `compile: 'block'`,
    )}`;
  const { status, out } = await perf(source, '--json', '--rounds', '1');
  const [{ checked, rows }] = JSON.parse(out).cases;
  expect([status, checked]).toEqual([0, ['flatMap', 'block', 'peer', 'compiled']]);
  for (const { median, ratio, spread, bytes } of rows)
    expect([median > 0, ratio > 0, spread, bytes > 0]).toEqual([true, true, 0, true]);
});

it.concurrent.each([
  [
    caseOf('flatMap: (n) => ok(n), other: (n) => ok(n === 700 ? 0 : n)'),
    /input 700, other answers { gave: 0 }, but flatMap answers { gave: 700 }/,
  ],
  [
    caseOf('flatMap: () => new Set([1]), other: () => new Set([2])'),
    /other answers Set\(1\) { 2 }/,
  ],
  [
    caseOf(`flatMap: () => ({ value: 1, unit: 'm' }), other: () => ({ value: 1, unit: 's' })`),
    /other answers/,
  ],
  [caseOf('flatMap: () => Task.pure(1)'), /flatMap threw .* a Task that has not run/],
  [caseOf('flatMap: () => 1, other: async () => JSON.parse("{")'), /other threw SyntaxError/],
  [caseOf('flatMap: () => new Promise(() => {})'), /never settled/],
  [caseOf('other: () => 1'), /needs a variant called flatMap/],
  [caseOf('flatMap: () => 1, other: 1'), /"other" is not a function/],
  [caseOf('flatMap: () => 1', `compile: 'block'`), /no "block" variant/],
  [caseOf('flatMap: () => 1', `compile: 'flatMap'`), /compiled no block/],
  [caseOf('flatMap: () => 1', `compiled: 'flatMap'`), /no "compiled"/],
  ['export const name = 1;', /default export is not a case/],
  ['export default {', /does not build/],
  [`import 'missing';`, /"missing", which is neither installed/],
  ['throw new Error("early")', /threw Error: early while it loaded/],
  [undefined, /there is no file/],
])('names the fault of case %#', async (source, message) => {
  expect(await perf(source, '--quick')).toMatchObject({
    status: 1,
    err: expect.stringMatching(message),
  });
});
