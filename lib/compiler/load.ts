// What the webpack plugin's loader and `do-gen/loader` share.
import type { Skipped } from './report.js';
import { joinMaps } from './source-maps.js';
import type { Transform } from './transform.js';
import type { EarlierMap, LoaderContext } from './webpack-types.js';

/** Compiles the module of `context`. It comes as bytes, which an asset must keep as they are. */
export function load(
  context: LoaderContext<object>,
  transform: Transform,
  report: (skipped: Skipped[]) => void,
  content: Buffer,
  earlier: EarlierMap,
): void {
  // A script may also be imported as an asset or as text. Turbopack does not say.
  const isScript = context._module?.type?.startsWith('javascript/') ?? true;
  if (!isScript) return context.callback(null, content, earlier);
  const { code, map, skipped } = transform(new TextDecoder().decode(content), context.resource);
  report(skipped);
  if (code === undefined || map === undefined) return context.callback(null, content, earlier);
  context.callback(
    null,
    code,
    context.sourceMap ? JSON.parse(joinMaps(map, earlier ?? undefined)) : undefined,
  );
}
