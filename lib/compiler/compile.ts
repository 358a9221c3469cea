import type { Node } from 'estree';
import { judge } from './analysis/blocks.js';
import type { Block } from './analysis/blocks.js';
import type { Call } from './analysis/calls.js';
import type { Scopes } from './analysis/scopes.js';
import { nodesIn, spanOf } from './ast.js';
import { emitBlock } from './emit/block.js';
import { replaceNode, rewrite } from './emit/code.js';
import type { Code } from './emit/code.js';
import type { Context } from './emit/context.js';
import { GLOBALS, Helpers } from './emit/helpers.js';
import { reasonOf, Refusal } from './refusal.js';
import { MagicString } from './vendor.js';

/** A mark that no name in the module contains. */
function freeMark(nodes: Node[]): string {
  const names = nodes.flatMap((node) => (node.type === 'Identifier' ? [node.name] : []));
  let mark = '_dg';
  while (names.some((name) => name.includes(mark))) mark += '_';
  return mark;
}

/** Compiles what it can of a module's blocks. `output` is absent if that is none. */
export function compile(
  source: string,
  scopes: Scopes,
  calls: Call[],
): { output?: MagicString; reasons: Map<Call, string> } {
  const reasons = new Map<Call, string>();
  const attempt = <T>(call: Call, work: () => T[]): T[] => {
    try {
      return work();
    } catch (error) {
      reasons.set(call, reasonOf(error));
      return [];
    }
  };
  const hidden = GLOBALS.find((name) => scopes.declares(name));
  const blocks = calls.flatMap((call) =>
    attempt(call, (): Block[] => {
      const block = judge(scopes, call);
      if (hidden) throw new Refusal(`the file has a ${hidden} of its own`);
      return [block];
    }),
  );

  const edits = new Map<Node, Code>();
  // A call may stand in a block that is compiled before the generator that the call names.
  const pending = new Set<Node>(
    blocks.filter(({ variable }) => variable).map(({ call }) => call.node),
  );
  const editOf = (node: Node): Code | undefined => {
    const [start, end] = spanOf(node);
    return pending.has(node) ? () => edits.get(node) ?? { start, end } : edits.get(node);
  };
  let names = 0;
  const mark = freeMark(scopes.nodes);
  const context: Context = {
    scopes,
    source,
    helpers: new Helpers(mark),
    fresh: (meaning = '') => `${meaning}${mark}${names++}`,
    copy: (root, replace) => rewrite(root, (node) => replace?.(node) ?? editOf(node)),
  };

  // Inner blocks end first, and so are ready when the block around them is copied.
  for (const block of blocks.sort((a, b) => spanOf(a.body)[1] - spanOf(b.body)[1])) {
    for (const edit of attempt(block.call, () => emitBlock(context, block))) edits.set(...edit);
  }
  const [program] = scopes.nodes;
  if (edits.size === 0 || !program) return { reasons };

  const output = new MagicString(source);
  for (const node of nodesIn(program, (inner) => !edits.has(inner))) {
    const code = edits.get(node);
    if (code) replaceNode(output, node, code);
  }
  const [firstImport] = spanOf(
    scopes.nodes.find(({ type }) => type === 'ImportDeclaration') ?? program,
  );
  for (const [offset, text] of context.helpers.insertions(firstImport))
    output.appendLeft(offset, text);
  return { output, reasons };
}
