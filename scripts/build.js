// Builds dist/esm with tsc, and dist/cjs from that. One file a module lets any bundler drop what a
// program does not import.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { rollup } from 'rollup';
import { bundleVendor, VENDOR } from './bundle-vendor.js';

const adapters = ['rollup', 'esbuild', 'webpack', 'webpack-loader', 'loader'];
const entries = [
  'index',
  'laws/index',
  'trace/index',
  'eslint/index',
  ...adapters.map((name) => `compiler/${name}`),
];

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'lib'], { stdio: 'inherit' });

// Both formats take the plugin's libraries from one bundle.
const names = Object.keys(await import('../dist/esm/compiler/vendor.js'));
bundleVendor('dist/esm/compiler/vendor.js', 'dist');
writeFileSync(
  'dist/esm/compiler/vendor.js',
  `export { ${names.join(', ')} } from '../../${VENDOR}';\n`,
);
rmSync('dist/esm/compiler/vendor.js.map');

const withSourceMaps = {
  name: 'with-source-maps',
  load: (id) =>
    existsSync(`${id}.map`)
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : null,
};
const bundle = await rollup({
  input: entries.map((name) => `dist/esm/${name}.js`),
  external: (id, importer) =>
    id.endsWith(VENDOR) || (!!importer && !id.startsWith('.') && id !== resolve(id)),
  plugins: [withSourceMaps],
  onwarn(warning, warn) {
    // Option and Result convert to each other, and neither uses the other while loading.
    if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
  },
});
await bundle.write({
  dir: 'dist/cjs',
  format: 'cjs',
  exports: 'named',
  sourcemap: true,
  // ESLint refuses two objects under one name, so `require` must give the one that `configs` holds.
  footer: ({ fileName }) =>
    fileName === 'eslint/index.js'
      ? 'module.exports = Object.defineProperties(exports.default, { default: { value: exports.default }, __esModule: { value: true } });'
      : '',
  preserveModules: true,
  preserveModulesRoot: 'dist/esm',
});

// With this scope, the same file names and declarations serve both formats.
writeFileSync('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.js(\.map)?$/.test(path) });

// A config may both import and require the lint plugin, so the two are one object.
writeFileSync(
  'dist/esm/eslint/index.js',
  "import plugin from '../../cjs/eslint/index.js';\nexport const { configs, rules } = plugin;\nexport default plugin;\n",
);
rmSync('dist/esm/eslint/index.js.map');
