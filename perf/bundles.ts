// Measures what each library adds to a bundle.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import type { Bundle } from './results.js';

const here = fileURLToPath(new URL('.', import.meta.url));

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
