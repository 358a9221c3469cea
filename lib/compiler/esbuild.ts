import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { Loader, PluginBuild } from 'esbuild';
import type { DoGenOptions } from './options.js';
import { createTransform, reportAll, SCRIPT } from './transform.js';

export type { DoGenOptions, SkippedBlock } from './options.js';

const LOADERS: Loader[] = ['js', 'jsx', 'ts', 'tsx'];

/** The plugin for esbuild and tsup. Only one plugin loads a file, so list it last. */
export default function doGen(options: DoGenOptions = {}): {
  name: string;
  setup(build: object): void;
} {
  const transform = createTransform(options);

  function setup(build: PluginBuild): void {
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path, with: attributes }) => {
      const ending = extname(path);
      const wanted = build.initialOptions.loader?.[ending] ?? ending.replace(/^\.[cm]?/, '');
      const loader = LOADERS.find((known) => known === wanted);
      if (!loader || attributes?.type) return undefined;
      // A path that is not a file on disk, as in a zip archive, is for esbuild to read.
      const source = await readFile(path, 'utf8').catch(() => undefined);
      if (source === undefined) return undefined;

      const { code, map, skipped } = transform(source, path, loader);
      const warnings: { text: string }[] = [];
      reportAll(options, skipped, (text) => warnings.push({ text }));
      if (code === undefined || map === undefined) return { warnings };
      const relative = JSON.stringify({ ...JSON.parse(map), sources: [basename(path)] });
      const url = `data:application/json;base64,${Buffer.from(relative).toString('base64')}`;
      return { contents: `${code}\n//# sourceMappingURL=${url}\n`, loader, warnings };
    });
  }

  return { name: 'do-gen', setup };
}
