import { PACKAGE } from '../analysis/scopes.js';

/** The import that compiled code reaches the package by. `$` is the prefix of generated names. */
export const importLine = ($: string): string => `import * as ${$} from '${PACKAGE}';`;

/**
 * The functions that compiled code calls. Bundlers drop the unused ones.
 *
 * - `same` keeps a block from starting its line with a parenthesis, and from gaining a name.
 * - `imports` keeps Rollup from warning of imports that only the compiled blocks used.
 * - `settle` gives the runtime whatever is no plain step: a helper generator, or a mistake. In a
 *   block with `try`, `exit` keeps a failure or a mistake where no `catch` or `finally` can hide it.
 * - `unwrap` is a step where no statement fits. It throws an `Exit`, which is caught at once.
 */
export const helpers = ($: string, imports: string[]): string => `
function ${$}same(value) { return value; }
function ${$}imports() { return [${imports.join(', ')}]; }
function ${$}call(method, self, ...args) { return ${$}call.call.call(method, self, ...args); }
function ${$}items(step) {
  return ${$}.List.is(step) ? step : ${$}.do_(${$}.List, function* () { yield step; });
}
function ${$}settle(M, step, exit) {
  let thrown, outcome;
  try {
    outcome = ${$}.do_(M, function* () {
      try { return yield* step; } catch (exception) { thrown = [exception]; }
    });
  } catch (mistake) {
    if (exit) exit.mistake ??= mistake;
    else thrown ??= [mistake];
    outcome = M.fail();
  }
  if (exit && !('value' in outcome)) exit.failure = outcome;
  if (thrown) throw thrown[0];
  return outcome;
}
function ${$}end(M, exit, value) {
  if (exit.mistake) throw exit.mistake;
  return exit.failure ?? M.pure(value);
}
function ${$}Exit(failure) { this.failure = failure; }
function ${$}unwrap(M, step, exit) {
  const outcome = M.is(step) ? step : ${$}settle(M, step, exit);
  if ('value' in outcome) return outcome.value;
  throw new ${$}Exit(outcome);
}
`;
