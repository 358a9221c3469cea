import type { LoaderContext } from 'webpack';
import type { Transform } from './transform.js';
import { remapping } from './vendor.js';

/** What the plugin gives its loader. */
export interface LoaderOptions {
  readonly transform: Transform;
}

/** The loader that the webpack plugin adds after all others. */
export default function loader(
  this: LoaderContext<LoaderOptions>,
  source: string,
  earlier?: Parameters<LoaderContext<LoaderOptions>['callback']>[2],
): void {
  // A script may also be imported as an asset or as text.
  if (!this._module?.type.startsWith('javascript/')) return this.callback(null, source, earlier);
  const { code, map, skipped } = this.getOptions().transform(source, this.resource);
  // Kept with the module, so that a build from the cache reports them too.
  if (this._module.buildInfo) this._module.buildInfo.doGenSkipped = skipped;
  if (code === undefined || map === undefined) return this.callback(null, source, earlier);
  if (!this.sourceMap) return this.callback(null, code);
  const maps = earlier
    ? [map, typeof earlier === 'string' ? earlier : JSON.stringify(earlier)]
    : [map];
  this.callback(null, code, JSON.parse(remapping(maps, () => null).toString()));
}
