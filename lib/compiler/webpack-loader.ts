import { load } from './load.js';
import type { Skipped } from './report.js';
import type { Transform } from './transform.js';
import type { EarlierMap, LoaderContext } from './webpack-types.js';

/** Has webpack hand over bytes. */
export const raw = true;

/** The loader that the webpack plugin adds after all others. */
export default function loader(
  this: LoaderContext<{ transform: Transform }>,
  content: Buffer,
  earlier?: EarlierMap,
): void {
  // Kept with the module, so that a build from the cache reports them too.
  const keep = (skipped: Skipped[]): void => {
    if (this._module?.buildInfo) this._module.buildInfo.doGenSkipped = skipped;
  };
  load(this, this.getOptions().transform, keep, content, earlier);
}
