import type { Program } from 'estree';
import { eraseTypes } from './erase-types.js';
import { babelParse } from './vendor.js';

/** What a file is written in. JavaScript may always hold JSX. */
export type Language = 'js' | 'ts' | 'tsx';

const parseFile = (code: string, language: Language): ReturnType<typeof babelParse> =>
  babelParse(code, {
    sourceType: 'module',
    ranges: true,
    attachComment: false,
    // Whether the code is valid is for the bundler to say.
    errorRecovery: true,
    plugins: [
      ['estree', { classFeatures: true }],
      'decorators-legacy',
      'decoratorAutoAccessors',
      ...(language === 'js' ? [] : (['typescript'] as const)),
      ...(language === 'ts' ? [] : (['jsx'] as const)),
    ],
  });

/** How many errors `code` has that the parser can get past. It throws for the others. */
export const errorsIn = (code: string, language: Language): number =>
  parseFile(code, language).errors?.length ?? 0;

/** Parses a module into a tree without types. */
export function parse(code: string, language: Language): { program: Program; errors: number } {
  const file = parseFile(code, language);
  if (language !== 'js') eraseTypes(file.program);
  // The estree plugin makes this shape, which Babel's declarations do not say.
  return { program: file.program as unknown as Program, errors: file.errors?.length ?? 0 };
}
