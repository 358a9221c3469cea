// Real builds of a small TypeScript project, with the built plugin.
import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { build, createServer } from 'vite';
import { afterAll, describe, expect, it, vi } from 'vitest';
import doGen from '../../dist/esm/compiler/index.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'do-gen-')));
afterAll(() => rmSync(root, { recursive: true }));

const input = join(root, 'main.ts');
const files = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, types: [] },
  }),
  'main.ts': `import { do_, doFn, err, List, ok, Result, State } from 'do-gen';

interface Unused {
  takes: 'lines that the output lacks';
}

const parse = (text: string) => (/^\\d+$/.test(text) ? ok(Number(text)) : err('nan'));

const sum = doFn(Result, function* (a: string, b: string) {
  const total: number = (yield* parse(a)) + (yield* parse(b));
  if (total > 100) {
    throw new Error('too large');
  }
  return total;
});

const pairs = do_(List, function* ($) {
  const n = yield* $([1, 2]);
  return n * 10;
});

const kept = do_(State, function* () {
  return 1;
});

console.log(JSON.stringify([sum('1', '2'), sum('1', 'x'), pairs, kept.run(0)]));
sum('100', '1');
`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
mkdirSync(join(root, 'node_modules'));
symlinkSync(process.cwd(), join(root, 'node_modules/do-gen'));

const stripTypes = {
  name: 'strip-types',
  transform: (code, id) => transform(code, { loader: 'ts', sourcemap: true, sourcefile: id }),
};

async function withRollup(file, plugins) {
  const onwarn = vi.fn();
  const bundle = await rollup({ input, external: ['do-gen'], plugins, onwarn });
  await bundle.write({ file, sourcemap: true });
  expect(onwarn).not.toHaveBeenCalled();
}

describe.each([
  [
    'Rollup with tsc',
    (file, plugin) =>
      withRollup(file, [
        typescript({ tsconfig: join(root, 'tsconfig.json'), filterRoot: root, sourceMap: true }),
        plugin,
      ]),
  ],
  ['Rollup, listed before esbuild', (file, plugin) => withRollup(file, [plugin, stripTypes])],
  [
    'Vite',
    (file, plugin) =>
      build({
        root,
        logLevel: 'error',
        plugins: [plugin],
        build: {
          ssr: input,
          sourcemap: true,
          outDir: 'out',
          rollupOptions: { external: ['do-gen'], output: { entryFileNames: 'main.js' } },
        },
      }),
  ],
])('%s', (_, bundle) => {
  it('compiles, reports, runs, and maps a stack trace', async () => {
    const file = join(root, 'out/main.js');
    const skipped = [];
    rmSync(file, { force: true });
    await bundle(file, doGen({ report: (block) => skipped.push(block) }));
    const { stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', file], {
      encoding: 'utf8',
    });

    expect(skipped).toEqual([
      { file: input, line: 22, reason: expect.stringContaining('dictionary') },
    ]);
    expect(readFileSync(file, 'utf8')).not.toMatch(/yield\* (parse|\$)/);
    expect(JSON.parse(stdout)).toEqual([
      { ok: true, value: 3 },
      { ok: false, error: 'nan' },
      [10, 20],
      [1, 0],
    ]);
    expect(stderr).toMatch(/too large\n +at .*main\.ts:12:11\)?\n +at .*main\.ts:27:1/);
  });
});

it("compiles in Vite's development server", async () => {
  const server = await createServer({
    root,
    logLevel: 'error',
    plugins: [doGen()],
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    const { code } = await server.transformRequest('/main.ts');
    expect(code).toContain('parse(a)');
    expect(code).not.toMatch(/yield\* parse|from ['"]do-gen/);
  } finally {
    await server.close();
  }
});
