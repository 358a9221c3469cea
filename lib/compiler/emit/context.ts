import type { Node } from 'estree';
import type { Scopes } from '../analysis/scopes.js';
import type { Code } from './code.js';
import type { Helpers } from './helpers.js';

/** What the code generators of one module share. */
export interface Context {
  readonly scopes: Scopes;
  readonly helpers: Helpers;
  /** The module's text. */
  readonly source: string;
  /** A name that nothing else in the module has. An engine's message may show it. */
  fresh(meaning?: string): string;
  /** The source of `node`, with what `replace` gives in place, and with inner blocks compiled. */
  copy(node: Node, replace?: (node: Node) => Code | undefined): Code;
}
