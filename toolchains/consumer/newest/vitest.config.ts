import doGen from 'do-gen/rollup';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [doGen()], test: { include: ['blocks.test.ts'] } });
