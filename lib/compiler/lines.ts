// Other plugins may have rewritten a file, with or without a source map. The calls are still in the
// same order, so their lines are read from the author's own file.
import { readFileSync } from 'node:fs';
import type { Node } from 'estree';
import { findCalls } from './analysis/calls.js';
import { Scopes } from './analysis/scopes.js';
import { unseenCalls } from './analysis/unseen.js';
import { spanOf } from './ast.js';
import { parse } from './parse.js';
import type { Language } from './parse.js';

/** The file names of components, whose scripts another plugin takes out. */
export const COMPONENT = /\.(vue|svelte)$/;

const lineOf = (node: Node): number => node.loc?.start.line ?? 1;

/** A component's scripts, each on the lines where it was. */
const scriptsOf = (text: string): string =>
  text.replace(
    /(<script\b(?:"[^"]*"|'[^']*'|[^'">])*>)(.*?)<\/script>|./gs,
    (other, tag?: string, script?: string) => (tag ?? other).replace(/[^\n]/g, '') + (script ?? ''),
  );

const callsIn = (scopes: Scopes): Node[] =>
  [...findCalls(scopes).map(({ node }) => node), ...unseenCalls(scopes)].sort(
    (a, b) => spanOf(a)[0] - spanOf(b)[0],
  );

function originalCalls(file: string, language: Language): Node[] {
  try {
    const text = readFileSync(file, 'utf8');
    const { program } = parse(COMPONENT.test(file) ? scriptsOf(text) : text, language);
    return callsIn(new Scopes(program, () => true));
  } catch {
    // A virtual module has no file, and a file may be in a language that only another plugin reads.
    return [];
  }
}

/** The line of each call in the author's file, or in the code at hand if the two do not match. */
export function linesOf(scopes: Scopes, file: string, language: Language): Map<Node, number> {
  const [calls, original] = [callsIn(scopes), originalCalls(file, language)];
  const isMatch = original.length === calls.length;
  return new Map(calls.map((call, index) => [call, lineOf((isMatch && original[index]) || call)]));
}
