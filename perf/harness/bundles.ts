// Measures what each library adds to a bundle.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import type { Bundle } from './results.js';

const here = fileURLToPath(new URL('.', import.meta.url));

/** The most gzipped bytes that the first bundle may have: a guard against accidents. */
export const BUNDLE_BUDGET = 6300;

const bundles = {
  'do-gen: do_, Result, ok, err': `export { do_, Result, ok, err } from 'do-gen'`,
  'do-gen: everything': `export * from 'do-gen'`,
  'neverthrow: safeTry, ok, err': `export { safeTry, ok, err } from 'neverthrow'`,
  'Effect: Result.gen, succeed, fail': `export { gen, succeed, fail } from 'effect/Result'`,
  'better-result: Result': `export { Result } from 'better-result'`,
  'typescript-result: Result': `export { Result } from 'typescript-result'`,
  'fp-ts: Either.flatMap, right, left': `export { flatMap, right, left } from 'fp-ts/es6/Either'`,
};

/** Bundles each import with esbuild, minified. */
export const measureBundles = (): Bundle[] =>
  Object.entries(bundles).map(([name, contents]) => {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: here },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    const code = outputFiles.map((file) => file.text).join('');
    const modules = Object.values(metafile.outputs)
      .flatMap((output) => Object.entries(output.inputs))
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([path]) => path);
    return {
      name,
      minified: Buffer.byteLength(code),
      gzipped: gzipSync(code, { level: 9 }).length,
      modules,
    };
  });

/** Throws if the Result bundle is over its budget, or has code of a monad that it does not use. */
export function checkBudget([own]: Bundle[]): void {
  if (!own || own.gzipped > BUNDLE_BUDGET) {
    throw new Error(`the Result bundle has ${own?.gzipped} gzipped bytes, over ${BUNDLE_BUDGET}`);
  }
  const strays = own.modules.filter((path) => /machine\/|monads\/(?!option|result)/.test(path));
  if (strays.length > 0) throw new Error(`the Result bundle has code of ${strays.join(', ')}`);
}
