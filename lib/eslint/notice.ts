// Which files are told that they have no types.
import type { Rule } from 'eslint';

/** What a file without types is told. */
export const NOTICE =
  'do-gen\'s rules cannot check this file in full, because it has no type information. Include it in tsconfig.json (with allowJs for JavaScript), and lint it with typescript-eslint\'s parser and parserOptions: { projectService: true }. To lint without types, use configs.untyped, or in oxlint add "settings": { "do-gen": { "requireTypes": false } }.';

/**
 * Any TypeScript source may get a Task from an import, so it needs types. Scripts and tool
 * configurations seldom belong to a project, so they need them only if they show a use of do-gen.
 * No file needs them under the setting `requireTypes: false`, which `configs.untyped` has.
 */
export function needsTypes({ filename, settings, sourceCode }: Rule.RuleContext): boolean {
  if (Object(settings['do-gen']).requireTypes === false) return false;
  if (/\.d\.[cm]?ts$/.test(filename)) return false;
  if (/\.([cm]?ts|tsx)$/.test(filename) && !/\.config\.\w+$/.test(filename)) return true;
  return sourceCode.ast.tokens.some(({ value }, i, tokens) => {
    if (/^(do_|doFn)$/.test(value)) return true;
    // A configuration also names the package, as a plugin's key or an external module.
    const before = `${tokens[i - 2]?.value} ${tokens[i - 1]?.value}`;
    return /^['"]do-gen['"]$/.test(value) && / from$|^(import|require) \($/.test(before);
  });
}
