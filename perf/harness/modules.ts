// Makes the modules that a variant's process loads. They are plain JavaScript in perf/.cache, so that no
// loader's wrappers are timed, and `do-gen` in them is this clone's build.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import doGen from 'do-gen/rollup';
import type { DoGenOptions } from 'do-gen/rollup';
import { rolldown } from 'rolldown';
import type { Plugin } from 'rolldown';

const cache = new URL('../.cache/', import.meta.url);

/** Writes a module, and gives its URL. */
export function save(name: string, source: string): string {
  const file = new URL(`${name.replace(/\W+/g, '-')}.js`, cache);
  mkdirSync(cache, { recursive: true });
  writeFileSync(file, source);
  return file.href;
}

/**
 * A bundled file runs from perf/.cache. This keeps the packages and the `import.meta` of its own folder.
 * A package that is not installed there comes from this clone.
 */
const asInPlace: Plugin = {
  name: 'as-in-place',
  async resolveId(id, importer) {
    if (isBuiltin(id) || /^(do-gen(\/|$)|file:)/.test(id)) return { id, external: true };
    if (id.startsWith('.') || isAbsolute(id)) return null;
    const found =
      (await this.resolve(id, importer)) ??
      (await this.resolve(id, fileURLToPath(import.meta.url)));
    if (!found)
      throw new Error(
        `${importer} imports "${id}", which is neither installed nor among the paths of its tsconfig.json`,
      );
    return /[\\/]node_modules[\\/]/.test(found.id)
      ? { id: pathToFileURL(found.id).href, external: true }
      : found;
  },
  transform(code, id) {
    const meta: Record<string, string> = {
      url: pathToFileURL(id).href,
      filename: id,
      dirname: dirname(id),
    };
    return code.replace(/\bimport\.meta\.(url|filename|dirname)\b/g, (_, key) =>
      JSON.stringify(meta[key]),
    );
  },
};

/** The nearest tsconfig.json, whether or not it includes the file. */
function tsconfigIn(folder: string): string | false {
  const file = join(folder, 'tsconfig.json');
  return existsSync(file) ? file : dirname(folder) !== folder && tsconfigIn(dirname(folder));
}

/** A file and those that it imports, as one module without types. With `compiling`, through the plugin. */
export async function bundled(file: string, compiling?: DoGenOptions): Promise<string> {
  try {
    const bundle = await rolldown({
      input: file,
      platform: 'node',
      // As Node resolves a package.
      resolve: { mainFields: ['main'] },
      tsconfig: tsconfigIn(dirname(file)),
      transform: { target: `node${process.versions.node}` },
      treeshake: false,
      logLevel: 'silent',
      plugins: [asInPlace, compiling && doGen(compiling)],
    });
    return (await bundle.generate({ codeSplitting: false })).output[0].code;
  } catch (cause) {
    const words = stripVTControlCharacters(String(cause)).replace(
      /^.*Build failed.*\s+|\[plugin as-in-place\]\s+Error: |\n +at .*/g,
      '',
    );
    throw new Error(`${file} does not build:\n${words.trim()}`, { cause });
  }
}
