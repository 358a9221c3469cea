// Real builds of a small TypeScript project, with the built plugins.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import typescript from '@rollup/plugin-typescript';
import { rspack } from '@rspack/core';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';
import { rollup } from 'rollup';
import * as tsdown from 'tsdown';
import * as tsup from 'tsup';
import * as vite from 'vite';
import { afterAll, describe, expect, it, vi } from 'vitest';
import webpack from 'webpack';
import forEsbuild from '../dist/esm/compiler/esbuild.js';
import forRollup from '../dist/esm/compiler/rollup.js';
import forWebpack from '../dist/esm/compiler/webpack.js';

const require = createRequire(import.meta.url);

const root = realpathSync(mkdtempSync(join(tmpdir(), 'do-gen-')));
afterAll(() => rmSync(root, { recursive: true }), 180_000);

const input = join(root, 'main.ts');
const outDir = join(root, 'out');
const file = join(outDir, 'main.js');
const script = `
import { do_, doFn, ok, Result, State } from 'do-gen';

interface Unused {
  takes: 'lines that the output lacks';
}
const compiled = do_(Result, function* () {
  const n: number = yield* ok(Date.parse('in a component'));
  return n;
});
const kept = doFn(State, function* () {
  yield* State.put('as written');
})();
`;
const files = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      sourceMap: true,
      types: [],
    },
    files: ['main.ts'],
  }),
  'fp.ts': `export { doFn, Result } from 'do-gen';`,
  'main.ts': `import { do_, err, List, ok, Parser, State } from 'do-gen';
import { doFn, Result } from './fp.js';
interface Unused {
  takes: 'lines that the output lacks';
}

const parse = (text: string) => (/^\\d+$/.test(text) ? ok(Number(text)) : err('nan'));

const sum = doFn(Result, function* (a: string, b: string) {
  const total: number = (yield* parse(a)) + new Set<number>(yield* parse(b).map((n) => [n])).size;
  if (total > 100) {
    throw new Error('too large');
  }
  return total;
});

const pairs = do_(List, function* ($) {
  return { n: yield* $([1, 2]), tag: yield* $(['a']) };
});

const kept = do_(State, function* () {
  return yield* State.get<number>();
});

const letter = do_(Parser, function* () {
  return (yield* Parser.regex(/./)) as string;
});

console.log(JSON.stringify([sum('1', '2'), sum('1', 'x'), pairs, kept.run(0), letter.run('z')]));
sum('100', '1');
`,
  'view.tsx': `${script}export default () => <b>{[compiled, kept]}</b>;`,
  'View.vue': `<script setup lang="ts">${script}</script>\n<template><b>{{ [compiled, kept] }}</b></template>`,
  'View.svelte': `<script lang="ts">${script}</script>\n<b>{[compiled, kept]}</b>`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
mkdirSync(join(root, 'node_modules'));
symlinkSync(process.cwd(), join(root, 'node_modules/do-gen'));
for (const name of ['vue', 'svelte']) {
  symlinkSync(resolve('toolchains/node_modules', name), join(root, 'node_modules', name));
}

const tsconfig = join(root, 'tsconfig.json');
const external = ['do-gen'];
const stripTypes = {
  name: 'strip-types',
  resolveId: (id) => (id === './fp.js' ? join(root, 'fp.ts') : null),
  transform: (code, id) =>
    esbuild.transform(code, { loader: 'ts', sourcemap: true, sourcefile: id }),
};

const lowerJsx = {
  name: 'lower-jsx',
  transform: (code, id) =>
    id.endsWith('x') ? esbuild.transform(code, { loader: 'jsx' }).then(({ code }) => code) : null,
};

async function withRollup(plugins, cache?) {
  const onwarn = vi.fn();
  const bundle = await rollup({ input, external, plugins, onwarn, cache });
  await bundle.write({ file, sourcemap: true });
  expect(onwarn).not.toHaveBeenCalled();
  return bundle.cache;
}

const withVite = (plugins, build) =>
  vite.build({
    root,
    logLevel: 'error',
    plugins,
    build: { outDir, rollupOptions: { external, output: { entryFileNames: 'main.js' } }, ...build },
  });

async function withWebpack(plugin, config = {}, bundler = webpack) {
  const compiler = bundler({
    mode: 'none',
    context: root,
    entry: input,
    target: 'node20',
    devtool: 'source-map',
    experiments: { outputModule: true },
    output: {
      path: outDir,
      filename: 'main.js',
      module: true,
      devtoolModuleFilenameTemplate: '[absolute-resource-path]',
    },
    externals: external,
    resolve: { extensionAlias: { '.js': ['.ts'] } },
    module: { rules: [{ test: /\.ts$/, loader: require.resolve('ts-loader') }] },
    plugins: [plugin],
    ...config,
  });
  const stats = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  expect([...stats.compilation.errors]).toEqual([]);
  return stats;
}

/** Bun's bundler runs only in Bun, so what it reports comes back as JSON. */
function withBun({ reexports, report }) {
  const script = `import doGen from 'do-gen/esbuild';
    const skipped = [];
    const plugin = doGen({ reexports: ${JSON.stringify(reexports)}, report: (block) => skipped.push(block) });
    await Bun.build({ entrypoints: ['main.ts'], outdir: 'out', target: 'node', sourcemap: 'linked', external: ['do-gen'], plugins: [plugin] });
    console.log(JSON.stringify(skipped));`;
  JSON.parse(
    execFileSync(resolve('toolchains/node_modules/.bin/bun'), ['--eval', script], {
      cwd: root,
      encoding: 'utf8',
    }),
  ).forEach((block) => report(block));
}

const swc = {
  test: /\.ts$/,
  loader: 'builtin:swc-loader',
  options: { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } },
};
const tsLoader = (compilerOptions) => ({
  test: /\.ts$/,
  loader: require.resolve('ts-loader'),
  options: { transpileOnly: true, compilerOptions },
});

/** The options, and what they have been told is not compiled. */
function listening() {
  const skipped = [];
  return [{ reexports: [join(root, 'fp.ts')], report: (block) => skipped.push(block) }, skipped];
}
const stateBlock = (file, line) => ({ file, line, reason: expect.stringContaining('dictionary') });
const stepsIn = (code) => code.match(/yield\s*\*\s*(?!step\b)[\w$.]+/g);

describe.each([
  [
    'Rollup with tsc',
    (options) => withRollup([typescript({ tsconfig, filterRoot: root }), forRollup(options)]),
  ],
  ['Rollup, listed before esbuild', (options) => withRollup([forRollup(options), stripTypes])],
  ['Vite', (options) => withVite([forRollup(options)], { ssr: input, sourcemap: true })],
  [
    'Rolldown',
    (options) =>
      rolldown.build({
        input,
        external,
        plugins: [forRollup(options)],
        output: { file, sourcemap: true },
      }),
  ],
  [
    'tsdown',
    (options) =>
      tsdown.build({
        cwd: root,
        config: false,
        entry: input,
        outDir,
        deps: { neverBundle: external },
        fixedExtension: false,
        sourcemap: true,
        dts: false,
        logLevel: 'silent',
        plugins: [forRollup(options)],
      }),
  ],
  [
    'esbuild',
    (options) =>
      esbuild.build({
        entryPoints: [input],
        outfile: file,
        bundle: true,
        format: 'esm',
        sourcemap: true,
        external,
        plugins: [forEsbuild(options)],
      }),
  ],
  [
    'tsup',
    (options) =>
      tsup.build({
        config: false,
        entry: [input],
        outDir,
        tsconfig,
        format: 'esm',
        sourcemap: true,
        silent: true,
        external,
        esbuildPlugins: [forEsbuild(options)],
      }),
  ],
  ['webpack', (options) => withWebpack(forWebpack(options))],
  ['Rspack', (options) => withWebpack(forWebpack(options), { module: { rules: [swc] } }, rspack)],
  ['Bun', withBun],
  [
    'the loader, on TypeScript',
    (options) =>
      withWebpack(undefined, {
        module: {
          rules: [
            tsLoader({ module: 'esnext', moduleResolution: 'bundler' }),
            { test: /\.ts$/, loader: 'do-gen/loader', options },
          ],
        },
      }),
  ],
  [
    'webpack, by require',
    (options) => withWebpack(require('../dist/cjs/compiler/webpack.js').default(options)),
  ],
])('%s', (_, bundle) => {
  it('compiles, reports, runs, and maps a stack trace', async () => {
    const [options, skipped] = listening();
    rmSync(outDir, { recursive: true, force: true });
    await bundle(options);
    const { stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', file], {
      encoding: 'utf8',
    });

    expect(skipped).toEqual([stateBlock(input, 21)]);
    expect(stepsIn(readFileSync(file, 'utf8'))).toEqual([expect.stringMatching(/State\.get$/)]);
    expect(JSON.parse(stdout)).toEqual([
      { ok: true, value: 2 },
      { ok: false, error: 'nan' },
      [
        { n: 1, tag: 'a' },
        { n: 2, tag: 'a' },
      ],
      [0, 0],
      { ok: true, value: 'z' },
    ]);
    expect(stderr).toMatch(/too large\n +at .*main\.ts:12:11\)?\n +at .*main\.ts:30:1/);
  });
});

describe('at the edges', () => {
  const withEsbuild = (entry, options, config = {}) =>
    esbuild.build({
      entryPoints: [join(root, entry)],
      outfile: file,
      bundle: true,
      format: 'esm',
      sourcemap: true,
      external,
      logLevel: 'silent',
      plugins: [forEsbuild(options)],
      ...config,
    });

  it('webpack warns when ts-loader emits CommonJS', async () => {
    const module = { rules: [tsLoader({ module: 'commonjs', moduleResolution: 'node10' })] };
    const { compilation } = await withWebpack(forWebpack({ report: true }), { module });
    expect(compilation.warnings.map(String)).toEqual([
      expect.stringMatching(/main.ts:9: .*CommonJS/),
    ]);
  });

  it.each([webpack, rspack])('an asset named .ts keeps its bytes: bundler %#', async (bundler) => {
    const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0x47, 0xff, 0x80, 0]);
    writeFileSync(join(root, 'video.ts'), bytes);
    const rules = [{ test: /video/, type: 'asset/resource', generator: { filename: 'video.bin' } }];
    rmSync(outDir, { recursive: true, force: true });
    await withWebpack(forWebpack(), { entry: join(root, 'video.ts'), module: { rules } }, bundler);
    expect(readFileSync(join(outDir, 'video.bin'))).toEqual(bytes);
  });

  it.each(['inline', 'linked'])("esbuild keeps a file's %s source map", async (sourcemap) => {
    await esbuild.build({
      entryPoints: [input, join(root, 'fp.ts')],
      outdir: join(root, 'made here'),
      sourcemap,
      minifyWhitespace: true,
    });
    await withEsbuild('made here/main.js', { reexports: [join(root, 'made here/fp.js')] });
    const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', file], {
      encoding: 'utf8',
    });
    expect(stepsIn(readFileSync(file, 'utf8'))).toHaveLength(1);
    expect(stderr).toContain(`${input}:12:11`);
  });

  it('esbuild leaves a file to the loader of its compound extension', async () => {
    const text = `import { do_, Result } from 'do-gen'; do_(Result, function* () {});`;
    writeFileSync(join(root, 'sample.raw.js'), text);
    await withEsbuild('sample.raw.js', {}, { loader: { '.raw.js': 'text' } });
    expect(readFileSync(file, 'utf8')).toContain(`"${text}"`);
  });

  it("esbuild's warning points at the block", async () => {
    const line = `export const größe = do_(Result, function* () { import(yield* a); });`;
    writeFileSync(join(root, 'inner.js'), `import { do_, Result } from 'do-gen';\n${line}`);
    writeFileSync(join(root, 'outer.js'), `export * from './inner.js';`);
    const { warnings } = await withEsbuild('outer.js', { report: true });
    expect(warnings).toMatchObject([
      {
        location: {
          file: expect.stringMatching(/inner\.js$/),
          line: 2,
          column: 23,
          lineText: line,
        },
      },
    ]);
  });

  it('each adapter warns of an unknown option', async () => {
    const options = { reexport: [] };
    const onwarn = vi.fn();
    await rollup({ input, external, onwarn, plugins: [forRollup(options), stripTypes] });
    const rules = [tsLoader({}), { test: /\.ts$/, loader: 'do-gen/loader', options }];
    expect([
      onwarn.mock.calls.map(([{ message }]) => message),
      (await withEsbuild('main.ts', options)).warnings.map(({ text }) => text),
      (await withWebpack(forWebpack(options))).compilation.warnings.map(String),
      (await withWebpack(undefined, { module: { rules } })).compilation.warnings.map(String),
    ]).toEqual(Array(4).fill([expect.stringContaining('no option "reexport"')]));
  });
});

describe('a build from the cache reports again', () => {
  it('in Rollup', async () => {
    const [options, skipped] = listening();
    const transform = vi.fn(stripTypes.transform);
    const plugins = [{ ...stripTypes, transform }, forRollup(options)];
    await withRollup(plugins, await withRollup(plugins));
    expect(transform).toHaveBeenCalledTimes(2);
    expect(skipped).toEqual([stateBlock(input, 21), stateBlock(input, 21)]);
  });

  it('in webpack, as warnings', async () => {
    const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') };
    const build = () => withWebpack(forWebpack({ report: true }), { cache });
    await build();
    const { compilation } = await build();
    const main = [...compilation.modules].find(({ resource }) => resource === input);
    expect(compilation.builtModules.has(main)).toBe(false);
    expect(compilation.warnings.map(String)).toEqual([
      expect.stringContaining('main.ts:9: not compiled'),
    ]);
  });
});

describe.each([
  ['view.tsx', () => []],
  ['View.vue', vue],
  ['View.svelte', () => svelte({ configFile: false })],
])('%s in Vite', (name, framework) => {
  function check(code, skipped) {
    expect(code).toContain('in a component');
    expect(stepsIn(code)).toEqual([expect.stringMatching(/State\.put$/)]);
    expect(skipped).toEqual([stateBlock(join(root, name), 11)]);
  }

  it('compiles in the development server', async () => {
    const [options, skipped] = listening();
    const server = await vite.createServer({
      root,
      logLevel: 'error',
      oxc: { jsx: 'preserve' },
      plugins: [forRollup(options), framework(), { ...lowerJsx, enforce: 'post' }],
      server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
      optimizeDeps: { noDiscovery: true },
    });
    try {
      check((await server.transformRequest(`/${name}`)).code, skipped);
    } finally {
      await server.close();
    }
  });

  it('compiles in a build without source maps', async () => {
    const [options, skipped] = listening();
    const rollupOptions = {
      external: [...external, /^react/],
      treeshake: false,
      output: { entryFileNames: 'main.js' },
      optimization: { inlineConst: false },
    };
    await withVite([forRollup(options), framework()], { ssr: join(root, name), rollupOptions });
    check(readFileSync(file, 'utf8'), skipped);
  });
});
