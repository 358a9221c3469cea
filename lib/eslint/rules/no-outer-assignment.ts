import type { Node } from 'estree';
import type { Block } from '../blocks.js';
import type { File } from '../file.js';
import { mutations } from '../mutations.js';
import type { Mutation } from '../mutations.js';
import { typedRule } from '../rule.js';
import { withoutBinder } from '../steps.js';
import { methodOf, parentOf, pathOf, unwrap } from '../syntax.js';

const BINDS_THIS = /^(Function(Declaration|Expression)|ClassBody)$/;
const SELECTS = /^(filter|slice|toSorted|toReversed)$/;
const VISITS = /^(forEach|map|flatMap|filter|some|every|find)$/;

/** The collection whose items a callback gets, as `items` in `items.forEach(callback)`. */
function visitedBy(callback: Node): Node | undefined {
  const call = parentOf(callback);
  const method = call && methodOf(call);
  return method && VISITS.test(method.name) ? method.receiver : undefined;
}

/** The variable or `this` through which a change reaches something that the block did not make. */
function sharedRoot(
  file: File,
  block: Block,
  { target, depth }: Mutation,
  seen = new Set<Node>(),
): Node | undefined {
  const node = unwrap(target);
  if (seen.has(node)) return undefined;
  const follow = (inner: Node, more: number): Node | undefined =>
    sharedRoot(file, block, { target: inner, depth: depth + more }, seen.add(node));
  const isInside = (inner: Node): boolean => pathOf(inner).includes(block.body);

  if (node.type === 'MemberExpression') return follow(node.object, 1);
  if (node.type === 'YieldExpression')
    return node.argument ? follow(withoutBinder(file, node.argument), 1) : undefined;
  const method = methodOf(node);
  // The copy is the block's own, and its items are not.
  if (method && depth > 1 && SELECTS.test(method.name)) return follow(method.receiver, 0);
  // These give a part of their receiver, as in `groups.get(key).push(item)`.
  if (method) return /^(get|at|find)$/.test(method.name) ? follow(method.receiver, 1) : undefined;
  if (node.type === 'ThisExpression' || node.type === 'Super') {
    const owner = pathOf(node).find(({ type }) => BINDS_THIS.test(type));
    return owner === block.body ? node : undefined;
  }
  if (node.type !== 'Identifier') return undefined;

  const variable = file.variableOf(node);
  const definition = variable?.defs[0];
  if (!variable || !isInside(variable.scope.block)) return node;
  const isReassigned = variable.references.some((use) => use.isWrite() && !use.init);
  if (depth === 0 || !definition || isReassigned) return undefined;
  const holder = parentOf(definition.name);
  // A rest element or a default is made anew on each run.
  if (depth === 1 && /^(RestElement|AssignmentPattern)$/.test(holder?.type ?? '')) return undefined;
  // Every replay gets the same arguments. A helper's may be locals of the block that calls it.
  if (definition.type === 'Parameter') {
    if (definition.node === block.body) return block.call ? node : undefined;
    const items = definition.node.params[0] === definition.name && visitedBy(definition.node);
    return items ? follow(items, 1) : undefined;
  }
  if (definition.type !== 'Variable') return undefined;
  const loop = parentOf(definition.parent);
  const source = definition.node.init ?? (loop?.type === 'ForOfStatement' && loop.right);
  return source ? follow(source, 0) : undefined;
}

/** Reports a change that replay would repeat. No rewrite is safe, so it offers none. */
export const noOuterAssignment = typedRule(
  {
    docs: { description: 'Disallow changing something from outside a branching block' },
    messages: {
      repeated:
        '"{{name}}" comes from outside this block, and replay repeats this change for each branch. Return the value instead, or change a copy that the block makes.',
    },
  },
  ({ file, blocks, report }) => {
    for (const mutation of mutations(file)) {
      const root = blocks
        .around(mutation.target)
        .filter(({ lambda }) => file.types.branches(lambda))
        // A helper inside a block is replayed with it, and may change its locals.
        .filter(({ call }, i, replayed) => call || i === replayed.length - 1)
        .map((block) => sharedRoot(file, block, mutation))
        .find(Boolean);
      if (!root) continue;
      const data = { name: file.source.getText(root) };
      report({ node: mutation.target, messageId: 'repeated', data });
    }
  },
);
