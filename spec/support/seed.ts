import fc from 'fast-check';

// SEED=123 RUNS=5000 npm test explores further; the defaults keep every run the same.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 2026),
  numRuns: Number(process.env.RUNS ?? 150),
});
