import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { COMPONENT } from './lines.js';
import type { DoGenOptions } from './options.js';
import { reportAll, unknownOptions } from './report.js';
import { createTransform, SCRIPT } from './transform.js';
import type { Compiler } from './webpack-types.js';

export type { DoGenOptions, SkippedBlock } from './options.js';

const name = 'do-gen';

/** The plugin for webpack and Rspack. */
export default function doGen(options: DoGenOptions = {}): { apply(compiler: object): void } {
  const transform = createTransform(options);

  function apply(compiler: Compiler): void {
    const loader = fileURLToPath(new URL('webpack-loader.js', import.meta.url));
    // webpack's cache knows a loader's options by this name alone.
    const settings = [options.include, options.exclude, options.reexports, !!options.report];
    const ident = `${name}-${createHash('sha1').update(settings.join('\n')).digest('hex')}`;

    compiler.options.module.rules.push({
      test: [SCRIPT, COMPONENT],
      // After the loader that checks and strips types, which compiled code would not pass.
      enforce: 'post',
      use: [{ loader, ident, options: { transform } }],
    });

    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      const warn = (message: string): number =>
        compilation.warnings.push(new compiler.webpack.WebpackError(message));
      for (const message of unknownOptions(options)) warn(message);
      compilation.hooks.finishModules.tap(name, (modules) => {
        for (const { buildInfo } of modules)
          reportAll(options, buildInfo?.doGenSkipped ?? [], warn);
      });
    });
  }

  return { apply };
}
