// What the plugin tells its user: blocks that stay as written, and options that it does not know.
import { hasCompiledMonad } from './analysis/blocks.js';
import type { Call } from './analysis/calls.js';
import type { Scopes } from './analysis/scopes.js';
import { loadsPackageWhole, unseenCalls } from './analysis/unseen.js';
import { spanOf } from './ast.js';
import { linesOf } from './lines.js';
import type { DoGenOptions, SkippedBlock } from './options.js';
import type { Language } from './parse.js';
import { refusals } from './refusal.js';
import type { Verdict } from './refusal.js';

/** A skipped block, and whether a change could get it compiled. */
export interface Skipped extends SkippedBlock {
  readonly isMendable: boolean;
}

/** The blocks of a module that stay as written, in order, given the `verdicts` on those that were seen. */
export function skippedIn(
  scopes: Scopes,
  verdicts: Map<Call, Verdict>,
  file: string,
  language: Language,
): Skipped[] {
  const unseen = loadsPackageWhole(scopes) ? unseenCalls(scopes) : [];
  const { reason } = refusals.unseen().verdict;
  const blocks = [
    ...Array.from(verdicts, ([{ node }, verdict]) => ({ node, ...verdict })),
    ...unseen.map((node) => ({ node, reason, isMendable: hasCompiledMonad(scopes, node) })),
  ].sort((a, b) => spanOf(a.node)[0] - spanOf(b.node)[0]);
  if (blocks.length === 0) return [];
  const lines = linesOf(scopes, file, language);
  return blocks.map(({ node, ...verdict }) => ({ file, line: lines.get(node) ?? 1, ...verdict }));
}

/** Passes a module's skipped blocks on as the `report` option says. */
export function reportAll(
  { report }: DoGenOptions,
  skipped: readonly Skipped[],
  warn: (message: string, line: number) => void,
): void {
  const unseen = refusals.unseen().verdict.reason;
  let hasUnseen = false;
  for (const { file, line, reason, isMendable } of skipped) {
    if (typeof report === 'function') report({ file, line, reason });
    else if (report && isMendable && !/[\\/]node_modules[\\/]/.test(file)) {
      // One change mends all the unseen blocks of a file.
      if (reason !== unseen || !hasUnseen) warn(`${file}:${line}: not compiled: ${reason}`, line);
      hasUnseen ||= reason === unseen;
    }
  }
}

const OPTIONS: string[] = [
  'include',
  'exclude',
  'reexports',
  'report',
] satisfies (keyof DoGenOptions)[];

/** A warning for each option that the plugin does not have. */
export const unknownOptions = (options: DoGenOptions): string[] =>
  Object.keys(options)
    .filter((key) => !OPTIONS.includes(key))
    .map(
      (key) =>
        `do-gen has no option "${key}", and ignores it. Its options are ${OPTIONS.join(', ')}.`,
    );
