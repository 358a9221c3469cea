// Other plugins may have rewritten a file, with or without a source map. The calls are still in the
// same order, so their lines are read from the author's own file.
import { readFileSync } from 'node:fs';
import { findCalls } from './analysis/calls.js';
import type { Call } from './analysis/calls.js';
import { Scopes } from './analysis/scopes.js';
import { parse } from './parse.js';
import type { Language } from './parse.js';

/** The file names of components, whose scripts another plugin takes out. */
export const COMPONENT = /\.(vue|svelte)$/;

const lineOf = ({ node }: Call): number => node.loc?.start.line ?? 1;

/** A component's scripts, each on the lines where it was. */
const scriptsOf = (text: string): string =>
  text.replace(
    /(<script\b(?:"[^"]*"|'[^']*'|[^'">])*>)(.*?)<\/script>|./gs,
    (other, tag?: string, script?: string) => (tag ?? other).replace(/[^\n]/g, '') + (script ?? ''),
  );

/** The line of each call in the author's file, or in the code at hand if the two do not match. */
export function linesOf(calls: Call[], file: string, language: Language): number[] {
  try {
    const text = readFileSync(file, 'utf8');
    const { program } = parse(COMPONENT.test(file) ? scriptsOf(text) : text, language);
    const original = findCalls(new Scopes(program, () => true));
    return (original.length === calls.length ? original : calls).map(lineOf);
  } catch {
    // A virtual module has no file, and a file may be in a language that only another plugin reads.
    return calls.map(lineOf);
  }
}
