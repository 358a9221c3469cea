import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { createFilter } from '@rollup/pluginutils';
import type { Plugin, TransformPluginContext, TransformResult } from 'rollup';
import { PACKAGE } from './analysis/scopes.js';
import { spanOf } from './ast.js';
import { compile } from './compile.js';

/** A block that stays as written and runs on the runtime. */
export interface SkippedBlock {
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

/** Globs or regular expressions for file names. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

/** The plugin's options. */
export interface DoGenOptions {
  /** The files to compile. All scripts by default. */
  readonly include?: FilePatterns;
  /** The files to leave alone. */
  readonly exclude?: FilePatterns;
  /** Lists the blocks that stay as written: as warnings if `true`, or to a function. */
  readonly report?: boolean | ((block: SkippedBlock) => void);
}

const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/;
const IMPORTS_PACKAGE = new RegExp(`from\\s*['"]${PACKAGE}['"]`);

/** The line in the author's file, before other plugins rewrote it. */
function originalLine(map: TraceMap, code: string, offset: number): number {
  const lines = code.slice(0, offset).split('\n');
  const position = { line: lines.length, column: lines.at(-1)?.length ?? 0 };
  return originalPositionFor(map, position).line ?? position.line;
}

/** The Rollup and Vite plugin that compiles Option, Result and List blocks away. */
export function doGen({ include, exclude, report }: DoGenOptions = {}): { name: string } {
  const wanted = createFilter(include, exclude);

  function handler(this: TransformPluginContext, code: string, id: string): TransformResult {
    const file = id.replace(/\?.*/, '');
    if (!IMPORTS_PACKAGE.test(code) || !SCRIPT.test(id) || !wanted(file)) return null;
    let program;
    try {
      program = this.parse(code, { jsx: file.endsWith('x') });
    } catch (error) {
      this.warn(`${file} is not JavaScript yet, so its blocks stay as written: ${String(error)}`);
      return null;
    }
    const { output, skips } = compile(code, program);

    if (report && skips.length > 0) {
      const map = new TraceMap(JSON.stringify(this.getCombinedSourcemap()));
      for (const { call, reason } of skips) {
        const line = originalLine(map, code, spanOf(call)[0]);
        if (report === true) this.warn(`${file}:${line}: not compiled: ${reason}`);
        else report({ file, line, reason });
      }
    }
    return output && { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  }

  // Rollup: run last, after whichever plugin strips the types. Vite strips them first by itself,
  // and by its last turn has rewritten the imports.
  const transform: Plugin['transform'] = { order: 'post', handler };
  const plugin = { name: PACKAGE, transform, config: (): void => void (transform.order = null) };
  return plugin;
}
