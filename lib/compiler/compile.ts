import type { Node, Program } from 'estree';
import MagicString from 'magic-string';
import { findBlocks } from './analysis/blocks.js';
import type { Block, Skip } from './analysis/blocks.js';
import { PACKAGE, Scopes } from './analysis/scopes.js';
import { nodesIn, spanOf } from './ast.js';
import { emitBlock } from './emit/block.js';
import { replaceNode, rewrite } from './emit/code.js';
import type { Context } from './emit/context.js';
import { helpers, importLine } from './emit/helpers.js';

/** A prefix that no name in the module starts with. */
function freePrefix(nodes: Node[]): string {
  const names = nodes.flatMap((node) => (node.type === 'Identifier' ? [node.name] : []));
  let prefix = '_dg';
  while (names.some((name) => name.startsWith(prefix))) prefix += '$';
  return prefix;
}

/** Compiles the blocks of a module. `output` is absent if there was none to compile. */
export function compile(code: string, program: Program): { output?: MagicString; skips: Skip[] } {
  const scopes = new Scopes(program);
  const blocks = new Map<Node, Block>();
  const skips: Skip[] = [];
  for (const found of findBlocks(scopes)) {
    if ('reason' in found) skips.push(found);
    else blocks.set(found.tail ?? found.call, found);
  }
  skips.sort((a, b) => spanOf(a.call)[0] - spanOf(b.call)[0]);
  if (blocks.size === 0) return { skips };

  let names = 0;
  const $ = freePrefix(scopes.nodes);
  const context: Context = {
    scopes,
    $,
    fresh: () => `${$}${names++}`,
    copy: (root, replace) =>
      rewrite(root, (node) => {
        const block = blocks.get(node);
        return replace?.(node) ?? (block && emitBlock(context, block));
      }),
  };

  const output = new MagicString(code);
  for (const node of nodesIn(program, (inner) => !blocks.has(inner))) {
    if (blocks.has(node)) replaceNode(output, node, context.copy(node));
  }
  const imports = program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ source }) => source.value === PACKAGE);
  const imported = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  output.prependLeft(spanOf(imports[0] ?? program)[0], importLine($)).append(helpers($, imported));
  return { output, skips };
}
