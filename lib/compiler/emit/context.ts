import type { Node } from 'estree';
import type { Scopes } from '../analysis/scopes.js';
import type { Code } from './code.js';

/** What the code generators of one module share. */
export interface Context {
  readonly scopes: Scopes;
  /** The prefix of generated names, and the name of the package's namespace. */
  readonly $: string;
  /** A name that nothing else in the module has. */
  fresh(): string;
  /** The source of `node`, with what `replace` gives in place, and with inner blocks compiled. */
  copy(node: Node, replace?: (node: Node) => Code | undefined): Code;
}
