import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Loader, PartialMessage, PluginBuild } from 'esbuild';
import type { DoGenOptions } from './options.js';
import { reportAll, unknownOptions } from './report.js';
import { withInlineMap } from './source-maps.js';
import { createTransform, SCRIPT } from './transform.js';

export type { DoGenOptions, SkippedBlock } from './options.js';

const LOADERS: Loader[] = ['js', 'jsx', 'ts', 'tsx'];

/** The loader that esbuild would take: that of the longest ending that has one. */
function loaderOf(path: string, byEnding: Record<string, Loader> = {}): Loader | undefined {
  const [ending] = Object.keys(byEnding)
    .filter((key) => key && path.endsWith(key))
    .sort((a, b) => b.length - a.length);
  const wanted = ending ? byEnding[ending] : extname(path).replace(/^\.[cm]?/, '');
  return LOADERS.find((known) => known === wanted);
}

/** Where esbuild's code frame points. Without it, that is the import of the file. */
function locationOf(file: string, source: string, line: number): PartialMessage['location'] {
  const lineText = source.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1] ?? '';
  const call = /\bdo(_|Fn)\b/.exec(lineText);
  const column = Buffer.byteLength(lineText.slice(0, call?.index ?? 0));
  return { file, line, lineText, column, length: call?.[0].length ?? 0 };
}

/** The plugin for esbuild, tsup and Bun. Only one plugin loads a file, so list it last. */
export default function doGen(options: DoGenOptions = {}): {
  name: string;
  setup(build: object): void;
} {
  const transform = createTransform(options);

  function setup(build: PluginBuild): void {
    // Bun's builder, which has a `config`, drops a plugin's warnings and source maps.
    const isBun = 'config' in build;
    const asWarnings = (messages: PartialMessage[]): PartialMessage[] => {
      if (!isBun) return messages;
      for (const { text } of messages) console.warn(text);
      return [];
    };
    build.onStart(() => ({
      warnings: asWarnings(unknownOptions(options).map((text) => ({ text }))),
    }));
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path, with: attributes }) => {
      const loader = loaderOf(path, build.initialOptions.loader);
      if (!loader || attributes?.type) return undefined;
      // A path that is not a file on disk, as in a zip archive, is for esbuild to read.
      const source = await readFile(path, 'utf8').catch(() => undefined);
      if (source === undefined) return undefined;

      const { code, map, skipped } = transform(source, path, loader);
      const messages: PartialMessage[] = [];
      reportAll(options, skipped, (text, line) =>
        messages.push({ text, location: locationOf(path, source, line) }),
      );
      const warnings = asWarnings(messages);
      if (code === undefined || map === undefined)
        return warnings.length > 0 ? { warnings } : undefined;
      return { contents: withInlineMap(code, map, source, path), loader, warnings };
    });
  }

  return { name: 'do-gen', setup };
}
