import { rmSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { bundleVendor, VENDOR } from './scripts/bundle-vendor.js';

const entries = [
  'lib/index.ts',
  'lib/laws/index.ts',
  ...['rollup', 'esbuild', 'webpack', 'webpack-loader'].map((name) => `lib/compiler/${name}.ts`),
  'lib/eslint/index.ts',
];

/** Marks dist/cjs as CommonJS, so that the same file names serve both formats. */
const commonJsScope = {
  name: 'commonjs-scope',
  generateBundle() {
    const source = JSON.stringify({ type: 'commonjs', sideEffects: false });
    this.emitFile({ type: 'asset', fileName: 'package.json', source });
  },
};

/** Points both formats at the one bundle of the plugin's libraries. It is to dist/esm what ./ is to lib. */
const vendored = {
  name: 'vendored',
  resolveId: (id) =>
    id.endsWith('/vendor.js') ? { id: resolve(VENDOR), external: 'relative' } : null,
};

rmSync('dist', { recursive: true, force: true });
bundleVendor('lib/compiler/vendor.ts', 'dist');

export default ['esm', 'cjs'].map((format) => ({
  input: entries,
  external: (id) => /^[@\w]/.test(id) && !entries.includes(id),
  output: {
    dir: `dist/${format}`,
    format,
    sourcemap: true,
    // The TypeScript plugin's paths climb too far when modules are preserved.
    sourcemapPathTransform: (source, map) =>
      relative(dirname(map), source.replace(/^(\.\.[\\/])+/, '')),
    exports: 'named',
    // One file a module lets any bundler drop what a program does not import.
    preserveModules: true,
    preserveModulesRoot: 'lib',
  },
  plugins: [
    vendored,
    typescript({
      tsconfig: 'lib/tsconfig.json',
      outDir: `dist/${format}`,
      noEmitOnError: true,
    }),
    format === 'cjs' && commonJsScope,
  ],
  onwarn(warning, warn) {
    // Option and Result convert to each other, and neither uses the other while loading.
    if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
  },
}));
