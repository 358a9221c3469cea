import { load } from './load.js';
import type { DoGenOptions } from './options.js';
import { reportAll, unknownOptions } from './report.js';
import { createTransform } from './transform.js';
import type { EarlierMap, LoaderContext } from './webpack-types.js';

export type { DoGenOptions, SkippedBlock } from './options.js';

/** Has the bundler hand over bytes. */
export const raw: boolean = true;

/** A loader runs for each file, and its options need only one warning. */
const warned = new Set<string>();

/** The plugin as a webpack loader, for Turbopack. */
export default function loader(this: object, content: Uint8Array, map?: object | string): void {
  // The declared types keep webpack's and Node's out of a user's program.
  const [context, bytes, earlier] = [this, content, map] as [
    LoaderContext<DoGenOptions>,
    Buffer,
    EarlierMap,
  ];
  const options = context.getOptions();
  const warn = (message: string): void =>
    context.emitWarning(Object.assign(new Error(message), { stack: '' }));
  for (const message of unknownOptions(options)) {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  }
  load(
    context,
    createTransform(options),
    (skipped) => reportAll(options, skipped, warn),
    bytes,
    earlier,
  );
}
