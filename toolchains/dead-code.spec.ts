// Whatever a bundler drops without the plugin, it must drop with it.
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import webpack from 'webpack';
import forEsbuild from '../dist/esm/compiler/esbuild.js';
import forRollup from '../dist/esm/compiler/rollup.js';
import forWebpack from '../dist/esm/compiler/webpack.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'do-gen-')));
afterAll(() => rmSync(root, { recursive: true }), 180_000);

// Each case is the body of a function of `n`. SERVER is defined as false, and SECRET loads a module.
const around = (block) => ({
  'an if': `if (SERVER) return ${block};`,
  'an else': `if (!SERVER) keep(n); else return ${block};`,
  'a ?:': `return SERVER ? ${block} : n;`,
  'an &&': `return SERVER && ${block};`,
  'a switch': `switch (SERVER) { case true: return ${block}; default: return n; }`,
  'the code after a return': `if (!SERVER) return n; return ${block};`,
  'the code after a throw': `if (!SERVER) throw n; return ${block};`,
  'an unused function': `function unused(k) { return [k, ${block}]; }`,
  'an unused call that is marked as pure': `/* @__PURE__ */ ${block};`,
});
const within = {
  'an if': `if (SERVER) yield* $(SECRET);`,
  'a ?:': `return SERVER ? yield* $(SECRET) : n;`,
  'an &&': `SERVER && (yield* $(SECRET));`,
  'a ??': `return SERVER ?? (yield* $(SECRET));`,
  'a test with a step': `if (SERVER && n && (yield* $(n))) keep(SECRET);`,
  'a switch': `switch (SERVER) { case true: yield* $(SECRET); }`,
  'the code after a return': `yield* $(n); if (!SERVER) return n; keep(SECRET);`,
  'the code after a returned step': `if (!SERVER) return yield* $(n); keep(SECRET);`,
  'the code after a throw': `yield* $(n); if (!SERVER) throw n; keep(SECRET);`,
};
const cases = ['Task', 'Result', 'List', 'Parser'].flatMap((M) => {
  const block = (body) => `do_(${M}, function* ($) { ${body} })`;
  return [
    ...Object.entries(around(block('yield* $(n); keep(SECRET);'))).flatMap(([place, code]) => [
      [`${M} in ${place}`, code],
      [`${M} beside a closure in ${place}`, `keep(() => n); ${code}`],
    ]),
    ...Object.entries(within).map(([what, body]) => [`${what} in ${M}`, `return ${block(body)};`]),
    [
      `a local that only a dead branch reads in ${M}`,
      `const load = () => SECRET; return ${block('if (SERVER) keep(load);')};`,
    ],
    [`a local constant in ${M}`, `const on = SERVER; return ${block('if (on) keep(SECRET);')};`],
  ];
});

cases.forEach(([, code], index) => {
  writeFileSync(join(root, `secret${index}.js`), `keep('module ${index};');`);
  writeFileSync(
    join(root, `case${index}.js`),
    `import { do_, List, Parser, Result, Task } from 'do-gen';
    keep(function (n) { ${code.replace('SECRET', `['code ${index};', import('./secret${index}.js')]`)} });`,
  );
});
const input = join(root, 'main.js');
writeFileSync(input, cases.map((_, index) => `import './case${index}.js';`).join('\n'));

const define = { SERVER: 'false' };
const external = ['do-gen'];

async function withEsbuild(hasPlugin, minify) {
  const plugins = hasPlugin ? [forEsbuild()] : [];
  const options = { bundle: true, format: 'esm', write: false, logLevel: 'error' } as const;
  const built = await esbuild.build({
    ...options,
    entryPoints: [input],
    define,
    external,
    minify,
    plugins,
  });
  return built.outputFiles[0].text;
}

async function withWebpack(hasPlugin, mode) {
  const compiler = webpack({
    mode,
    context: root,
    entry: input,
    externals: { 'do-gen': 'commonjs do-gen' },
    module: { parser: { javascript: { dynamicImportMode: 'eager' } } },
    output: { path: join(root, 'out') },
    plugins: [new webpack.DefinePlugin(define), hasPlugin && forWebpack()],
  });
  const stats = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  expect(stats.compilation.errors).toEqual([]);
  return readFileSync(join(root, 'out/main.js'), 'utf8');
}

async function withRolldown(hasPlugin) {
  const plugins = hasPlugin ? [forRollup()] : [];
  const { output } = await rolldown.build({
    input,
    external,
    plugins,
    transform: { define },
    write: false,
    output: { minify: true },
  });
  return output.map(({ code }) => code).join('\n');
}

describe.each([
  ['esbuild', (hasPlugin) => withEsbuild(hasPlugin, false)],
  ['esbuild, minified', (hasPlugin) => withEsbuild(hasPlugin, true)],
  ['webpack', (hasPlugin) => withWebpack(hasPlugin, 'none')],
  ['webpack, minified', (hasPlugin) => withWebpack(hasPlugin, 'production')],
  ['Rolldown, minified', withRolldown],
])('%s', (_, bundle) => {
  let plain, changed;
  beforeAll(
    async () => void ([plain, changed] = [await bundle(false), await bundle(true)]),
    180_000,
  );

  it.each(['code', 'module'])('drops the same dead %s', (kind) => {
    const droppedFrom = (output) =>
      cases.filter((_, index) => !output.includes(`${kind} ${index};`)).map(([name]) => name);
    const [expected, dropped] = [droppedFrom(plain), droppedFrom(changed)];
    expect(expected.filter((name) => !dropped.includes(name))).toEqual([]);
    expect(changed).toContain('~lifted');
    if (kind === 'module') expect(expected).toContain('Task beside a closure in an if');
  });
});
