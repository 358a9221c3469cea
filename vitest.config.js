import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const lib = fileURLToPath(new URL('lib', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^do-gen$/, replacement: `${lib}/index.ts` },
      { find: /^do-gen\/(\w+)$/, replacement: `${lib}/$1/index.ts` },
    ],
  },
  // Node 20 has no `using`, so the specs that use it are lowered.
  oxc: { target: 'node20' },
  test: {
    include: ['spec/**/*.spec.ts'],
    setupFiles: ['spec/support/seed.ts'],
    testTimeout: 120_000,
    typecheck: { enabled: true, include: ['spec/**/*.spec-d.ts'], tsconfig: 'spec/tsconfig.json' },
  },
});
