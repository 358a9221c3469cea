import type { Program } from 'estree';
import { simplifyClasses } from './classes.js';
import { eraseTypes } from './erase-types.js';
import { babelParse } from './vendor.js';

/** What a file is written in. JavaScript may always hold JSX. */
export type Language = 'js' | 'ts' | 'tsx';

/** A module's tree, and how many errors the parser got past. */
export interface Parsed {
  readonly program: Program;
  readonly errors: number;
}

function parseWith(
  decorators: 'decorators' | 'decorators-legacy',
  code: string,
  language: Language,
): Parsed {
  const { program, errors } = babelParse(code, {
    sourceType: 'module',
    ranges: true,
    attachComment: false,
    // Whether the code is valid is for the bundler to say.
    errorRecovery: true,
    // Otherwise the second argument of `import()` is in the tree twice, under two keys.
    createImportExpressions: true,
    plugins: [
      ['estree', { classFeatures: true }],
      decorators,
      'decoratorAutoAccessors',
      'deferredImportEvaluation',
      'sourcePhaseImports',
      ...(language === 'js' ? [] : (['typescript'] as const)),
      ...(language === 'ts' ? [] : (['jsx'] as const)),
    ],
  });
  // The standard has no decorators on parameters, but TypeScript does, and the parser reads them well.
  const counted = errors?.filter((error) => error.reasonCode !== 'UnsupportedParameterDecorator');
  // The estree plugin makes this shape, which Babel's declarations do not say.
  return { program: program as unknown as Program, errors: counted?.length ?? 0 };
}

/**
 * Babel has two grammars for decorators, and TypeScript accepts what either does. Only the standard one
 * reads `export @dec class` and `@dec [key]`. Only the legacy one reads `@dec().name` and `@this.dec`.
 */
function parseFile(code: string, language: Language): Parsed {
  let best: Parsed | undefined;
  let failure: unknown;
  for (const decorators of ['decorators', 'decorators-legacy'] as const) {
    try {
      const parsed = parseWith(decorators, code, language);
      if (parsed.errors === 0) return parsed;
      if (!best || parsed.errors < best.errors) best = parsed;
    } catch (error) {
      failure ??= error;
    }
  }
  if (!best) throw failure;
  return best;
}

/** How many errors `code` has that the parser can get past. It throws for the others. */
export const errorsIn = (code: string, language: Language): number =>
  parseFile(code, language).errors;

/** Parses a module into a tree without types. */
export function parse(code: string, language: Language): Parsed {
  const parsed = parseFile(code, language);
  if (code.includes('class')) simplifyClasses(parsed.program);
  if (language !== 'js') eraseTypes(parsed.program);
  return parsed;
}
