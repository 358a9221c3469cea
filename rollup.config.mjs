import { rmSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import typescript from '@rollup/plugin-typescript';

const entries = [
  'lib/index.ts',
  'lib/laws/index.ts',
  'lib/compiler/index.ts',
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

rmSync('dist', { recursive: true, force: true });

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
