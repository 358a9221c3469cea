// Runs a property without throwing if it fails, which fast-check 4 and 5 do in different ways.
import * as fc from 'fast-check';

/** Version 5 has no `check`. Its `assert` tells a plugin how the run went. */
const HAS_CHECK = parseInt(fc.__version) < 5;

/** Runs a property whose predicate is synchronous, and gives how that went. */
export function runSync<T>(property: fc.IProperty<T>, params: fc.Parameters<T>): fc.RunDetails<T> {
  if (HAS_CHECK) return fc.check(property, params);
  const runs: fc.RunDetails<T>[] = [];
  // `assert` gives a promise, but has finished by then unless a predicate or a plugin makes it wait.
  void fc.assert(property, collectingInto(runs, params));
  return finished(runs);
}

/** Runs a property whose predicate is asynchronous, and gives how that went. */
export async function runAsync<T>(
  property: fc.IAsyncProperty<T>,
  params: fc.Parameters<T>,
): Promise<fc.RunDetails<T>> {
  if (HAS_CHECK) return fc.check(property, params);
  const runs: fc.RunDetails<T>[] = [];
  await fc.assert(property, collectingInto(runs, params));
  return finished(runs);
}

/** The default plugin would throw at a failure, and a global one could make `runSync` wait. */
const collectingInto = <T>(
  runs: fc.RunDetails<T>[],
  params: fc.Parameters<T>,
): fc.Parameters<T> => ({
  ...params,
  noDefaultPlugins: true,
  noGlobalPlugins: true,
  plugins: [() => ({ onAllRunsComplete: (run) => void runs.push(run) })],
});

function finished<T>([run]: fc.RunDetails<T>[]): fc.RunDetails<T> {
  if (run) return run;
  throw new Error(
    `do-gen: checkLaws got no result from fast-check ${fc.__version}. Make equals an async function and await checkLaws, or install fast-check 4.`,
  );
}
