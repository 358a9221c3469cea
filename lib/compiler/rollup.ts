import type { Plugin } from 'rollup';
import type { DoGenOptions } from './options.js';
import { reportAll, unknownOptions } from './report.js';
import { createTransform } from './transform.js';

export type { DoGenOptions, SkippedBlock } from './options.js';

const name = 'do-gen';

/** The plugin for Rollup, Vite, Rolldown and tsdown. */
export default function doGen(options: DoGenOptions = {}): { name: string } {
  const transformModule = createTransform(options);

  const transform: Plugin['transform'] = {
    // Rollup: last, after any plugin that checks types, which compiled code would not pass.
    order: 'post',
    // Rolldown says what language the code is still in.
    handler(source, id, extra?: object) {
      const { code, map, skipped } = transformModule(source, id, Object(extra).moduleType);
      reportAll(options, skipped, (message) => this.warn(message));
      if (code === undefined && skipped.length === 0) return null;
      return { code, map, meta: { [name]: skipped } };
    },
  };

  const plugin: Plugin & Record<string, unknown> = {
    name,
    buildStart() {
      for (const message of unknownOptions(options)) this.warn(message);
    },
    transform,
    shouldTransformCachedModule({ meta }) {
      reportAll(options, meta[name] ?? [], (message) => this.warn(message));
      return null;
    },
    // Vite: after the plugins for components, but not last, when the imports have been rewritten.
    enforce: 'post',
    config: (): void => void (transform.order = null),
  };
  return plugin;
}
