// The one transform behind every bundler's adapter. It never throws: what it cannot do, it reports.
import { dirname, resolve } from 'node:path';
import { findCalls } from './analysis/calls.js';
import type { Call } from './analysis/calls.js';
import { Scopes } from './analysis/scopes.js';
import { compile } from './compile.js';
import { COMPONENT } from './lines.js';
import type { DoGenOptions } from './options.js';
import { errorsIn, parse } from './parse.js';
import type { Language } from './parse.js';
import { refusals, verdictOf } from './refusal.js';
import type { Verdict } from './refusal.js';
import { skippedIn } from './report.js';
import type { Skipped } from './report.js';
import { createFilter } from './vendor.js';

/** What became of a module. `code` and `map` are absent if no block was compiled. */
export interface Transformed {
  readonly code?: string;
  /** The source map, as JSON. */
  readonly map?: string;
  readonly skipped: Skipped[];
}

/** Compiles the module `id`. `type` is the bundler's word for its language, such as `tsx`. */
export type Transform = (code: string, id: string, type?: string) => Transformed;

/** The file names of scripts. */
export const SCRIPT = /\.[cm]?[jt]sx?$/;

const MAY_HAVE_BLOCKS = /\bdo(_|Fn)\b/;

function languageOf(name: string): Language {
  if (/tsx$/.test(name)) return 'tsx';
  // A component's script may still be TypeScript, which also reads JavaScript.
  return /ts$/.test(name) || COMPONENT.test(name) ? 'ts' : 'js';
}

const withoutEnding = (path: string): string => path.replace(SCRIPT, '').replace(/[\\/]index$/, '');

function compileModule(
  code: string,
  file: string,
  language: Language,
  isPackage: (source: string) => boolean,
): {
  scopes: Scopes;
  verdicts: Map<Call, Verdict>;
  output?: Pick<Transformed, 'code' | 'map'>;
} {
  const { program, errors } = parse(code, language);
  const scopes = new Scopes(program, isPackage);
  const calls = findCalls(scopes);
  try {
    const { output, verdicts } = compile(code, scopes, calls);
    if (!output) return { scopes, verdicts };
    const compiled = output.toString();
    if (errorsIn(compiled, language) > errors) throw new SyntaxError('its output is not valid');
    const map = output.generateMap({ hires: 'boundary', source: file, includeContent: true });
    return { scopes, verdicts, output: { code: compiled, map: map.toString() } };
  } catch (error) {
    const verdict = verdictOf(error);
    return { scopes, verdicts: new Map(calls.map((call) => [call, verdict])) };
  }
}

/** Makes the transform for a set of options. */
export function createTransform({
  include,
  exclude,
  reexports = [],
  report,
}: DoGenOptions): Transform {
  if (!Array.isArray(reexports) || reexports.some((name) => typeof name !== 'string')) {
    throw new TypeError(
      "do-gen: reexports must be an array of strings. Write reexports: ['./src/fp.ts'].",
    );
  }
  const wanted = createFilter(include, exclude);
  const specifiers = new Set(['do-gen', ...reexports.filter((name) => !name.startsWith('.'))]);
  const paths = new Set(reexports.map((name) => withoutEnding(resolve(name))));

  return (code, id, type) => {
    const file = id.replace(/\?.*/, '');
    const isCode =
      SCRIPT.test(id) || SCRIPT.test(file) || (COMPONENT.test(file) && !/type=style/.test(id));
    if (
      !isCode ||
      !MAY_HAVE_BLOCKS.test(code) ||
      !/\b(import|require)\b/.test(code) ||
      !wanted(file)
    )
      return { skipped: [] };

    const language = languageOf(type && type !== 'js' ? type : SCRIPT.test(id) ? id : file);
    const isPackage = (source: string): boolean =>
      source.startsWith('.')
        ? paths.has(withoutEnding(resolve(dirname(file), source)))
        : specifiers.has(source);
    try {
      const { scopes, verdicts, output } = compileModule(code, file, language, isPackage);
      return { ...output, skipped: report ? skippedIn(scopes, verdicts, file, language) : [] };
    } catch (error) {
      const { verdict } = refusals.unreadable(error);
      return { skipped: report ? [{ file, line: 1, ...verdict }] : [] };
    }
  };
}
