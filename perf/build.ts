// Builds `dist` unless it is up to date. This is not part of run.ts, whose imports need `dist`.
import { spawnSync } from 'node:child_process';
import { isUpToDate } from './harness/dist.js';

// npm runs a script in the root of the clone.
if (!isUpToDate('.')) {
  const { status } = spawnSync('npm run --silent build', { shell: true, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
