import { execSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import license from 'rollup-plugin-license';

const entries = [
  ...['index', 'laws/index', 'trace/index', 'eslint/index'],
  ...['rollup', 'esbuild', 'webpack', 'webpack-loader', 'loader', 'register', 'hooks'].map(
    (name) => `compiler/${name}`,
  ),
];

/** Starts `dist` afresh with the declarations, which serve both formats under the same file names. */
const declarations = {
  name: 'declarations',
  buildStart() {
    rmSync('dist', { recursive: true, force: true });
    execSync('npx tsc -p lib', { stdio: 'inherit' });
    cpSync('dist/esm', 'dist/cjs', { recursive: true });
    writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }');
    // An older TypeScript would read the types as `any`. This is no module, so importing it is an error.
    writeFileSync('dist/do-gen-needs-typescript-5.4-or-later.d.ts', '');
  },
};

/** A library's notice. One that has no licence file states its terms at the head of its code. */
const noticeOf = ({ name, version, license, licenseText }) => {
  const head = () => readFileSync(new URL(import.meta.resolve(name)), 'utf8').split('*/')[0];
  return `${name} ${version} (${license})\n\n${licenseText ?? head().slice(2)}`;
};

/** The plugin's libraries as one file, so that installing do-gen installs nothing else. */
const vendor = {
  input: 'lib/compiler/vendor.ts',
  output: { file: 'dist/vendor.cjs', format: 'cjs' },
  plugins: [
    declarations,
    nodeResolve({ exportConditions: ['node'], preferBuiltins: true }),
    commonjs(),
    json(),
    minify({ target: 'node20', legalComments: 'none' }),
    license({
      banner: 'The licences of the libraries in this file are in THIRD-PARTY-NOTICES.txt.',
      thirdParty: {
        output: {
          file: 'dist/THIRD-PARTY-NOTICES.txt',
          template: (libraries) => libraries.map(noticeOf).join(`\n${'-'.repeat(72)}\n\n`),
        },
      },
    }),
  ],
};

/** Has imports of the module `source` load a file of `dist` that both formats share. */
const shared = (source, file) => ({
  name: 'shared',
  // Rollup counts from `lib`, which stands for `dist/esm` or `dist/cjs`.
  resolveId: (id, importer) =>
    importer && resolve(importer, '..', id) === resolve(source)
      ? { id: resolve('lib', '..', file), external: 'relative' }
      : null,
});

const library = (format, plugins, output) => ({
  input: entries.map((entry) => `lib/${entry}.ts`),
  external: /^(node:|fast-check$)/,
  output: {
    dir: `dist/${format}`,
    format,
    sourcemap: true,
    // The package ships `lib`, where the maps of both formats point, so neither needs its own copy.
    sourcemapExcludeSources: true,
    // One file a module lets any bundler drop what a program does not import.
    preserveModules: true,
    preserveModulesRoot: 'lib',
    ...output,
  },
  plugins: [
    shared('lib/compiler/vendor.js', 'vendor.cjs'),
    ...plugins,
    esbuild({ target: 'es2022' }),
  ],
  onwarn(warning, warn) {
    // Option and Result convert to each other, and neither uses the other while loading.
    if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
  },
});

// ESLint refuses two objects under one name. So `import` loads the CommonJS lint plugin, and `require`
// gives that plugin itself in place of a module's exports.
const pluginAsExports =
  'module.exports = Object.defineProperties(exports.default, { default: { value: exports.default }, __esModule: { value: true } });';

export default [
  vendor,
  library('esm', [shared('lib/eslint/plugin.js', 'cjs/eslint/plugin.js')]),
  library('cjs', [], {
    exports: 'named',
    footer: ({ fileName }) => (fileName === 'eslint/index.js' ? pluginAsExports : ''),
  }),
];
