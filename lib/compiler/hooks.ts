// The plugin as a hook of Node's module loader.
import type { LoadFnOutput, LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { withInlineMap } from './source-maps.js';
import { createTransform } from './transform.js';

const transform = createTransform({});

/** The code to run for one of the user's own modules, with its source map if it has changed. */
export function compiledSource(source: string, file: string): string {
  const { code, map } = transform(source, file);
  return code === undefined || map === undefined ? source : withInlineMap(code, map, source, file);
}

/** What the next loader gave for `url`, with its blocks compiled. */
export function compiledModule(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  const isOwn = url.startsWith('file:') && !url.includes('/node_modules/');
  if (!isOwn || !format?.startsWith('module') || !source) return loaded;
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { ...loaded, source: compiledSource(text, fileURLToPath(url)) };
}

/** The hook for `module.register`, which runs it on another thread. */
export const load: LoadHook = async (url, context, next) =>
  compiledModule(url, await next(url, context));
