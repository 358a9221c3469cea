import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import doGen from './lib/compiler/rollup.ts';

const lib = fileURLToPath(new URL('lib', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^do-gen$/, replacement: `${lib}/index.ts` },
      { find: /^do-gen\/(rollup|esbuild)$/, replacement: `${lib}/compiler/$1.ts` },
      { find: /^do-gen\/(\w+)$/, replacement: `${lib}/$1/index.ts` },
    ],
  },
  // Node 20 has no `using`, so the specs that use it are lowered.
  oxc: { target: 'node20' },
  test: {
    setupFiles: ['spec/support/seed.ts'],
    // Some tests and hooks run the compiler, which takes many times as long on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    // No spec leaves state behind, so each worker loads the libraries only once.
    isolate: false,
    coverage: {
      include: ['lib/**/*.ts'],
      reportOnFailure: true,
      reporter: [['text', { skipFull: true }], 'html'],
    },
    tags: [
      {
        name: 'slow',
        description: 'A million steps, thousands of programs, a real build or service.',
      },
    ],
    projects: [
      {
        extends: true,
        test: {
          name: 'runtime',
          provide: { compiled: false },
          include: ['spec/**/*.spec.ts'],
          typecheck: {
            enabled: true,
            include: ['spec/**/*.spec-d.ts'],
            tsconfig: 'spec/tsconfig.json',
          },
        },
      },
      {
        extends: true,
        plugins: [doGen()],
        test: {
          name: 'compiled',
          provide: { compiled: true },
          include: [
            'spec/monads/{option,result,list}.spec.ts',
            'spec/monads/parser/languages.spec.ts',
            'spec/core/{closed-blocks,dictionary}.spec.ts',
            'spec/compiler/in-vitest.spec.ts',
          ],
        },
      },
    ],
  },
});
