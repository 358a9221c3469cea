import type { Node } from 'estree';
import type { Block } from '../blocks.js';
import type { File } from '../file.js';
import { mutations } from '../mutations.js';
import type { Mutation } from '../mutations.js';
import { isSharedOnce, lostLocal, onceCallsOf } from '../once.js';
import { typedRule } from '../rule.js';
import type { Lint } from '../rule.js';
import { binderSourceAt, takenBy } from '../steps.js';
import { isWithin, methodOf, parentOf, pathOf, unwrap } from '../syntax.js';

const BINDS_THIS = /^(Function(Declaration|Expression)|ClassBody)$/;
const SELECTS = /^(filter|slice|toSorted|toReversed)$/;
const VISITS = /^(forEach|map|flatMap|filter|some|every|find)$/;

/** The collection whose items a callback gets, as `items` in `items.forEach(callback)`. */
function visitedBy(callback: Node): Node | undefined {
  const call = parentOf(callback);
  const method = call && methodOf(call);
  return method && VISITS.test(method.name) ? method.receiver : undefined;
}

/** The variable, `this` or `$.once` step through which a change reaches something that branches share. */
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

  if (node.type === 'MemberExpression') return follow(node.object, 1);
  if (node.type === 'YieldExpression' && node.argument)
    return (
      takenBy(file, node.argument)
        .map((items) => follow(items, 1))
        .find(Boolean) ?? (isSharedOnce(file, node) ? node : undefined)
    );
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
  if (!variable || !isWithin(variable.scope.block, block.body)) return node;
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

function checkMutation({ file, blocks, report }: Lint, mutation: Mutation): void {
  const node = mutation.target;
  const isReplayed = (block: Block | undefined): boolean =>
    !!block && file.types.branches(block.lambda);
  const around = blocks.around(node);
  const replayed = around
    .filter(isReplayed)
    // A helper inside a block is replayed with it, and may change its locals.
    .filter(({ call }, i, all) => call || i === all.length - 1);
  for (const block of replayed) {
    // The `$.once` of an inner block that never replays, such as one of Result, skips nothing.
    const calls = onceCallsOf(file, block, node).filter((call) =>
      isReplayed(blocks.around(call)[0]),
    );
    if (calls.length > 0) {
      const local = calls.map((call) => lostLocal(file, block, call, mutation)).find(Boolean);
      if (local) report({ node, messageId: 'lost', data: { name: file.source.getText(local) } });
      // A replay of a block further out need not run this one in full, so nothing is certain there.
      return;
    }
    const root = sharedRoot(file, block, mutation);
    if (!root) continue;
    if (root.type === 'YieldExpression') return report({ node, messageId: 'shared' });
    const once = isReplayed(around[0])
      ? ` To keep the change, make it in a step that replay skips, as in yield* $.once(() => [count++])${binderSourceAt(file, block, node)}.`
      : '';
    return report({ node, messageId: 'repeated', data: { name: file.source.getText(root), once } });
  }
}

/** Reports a change that replay would repeat or lose. No rewrite is safe, so it offers none. */
export const noOuterAssignment = typedRule(
  {
    docs: {
      description:
        'Disallow changing something from outside a branching block, or one of its locals in $.once',
    },
    messages: {
      repeated:
        '"{{name}}" comes from outside this block, and replay repeats this change for each branch. Return the value instead, or change a copy that the block makes.{{once}}',
      shared:
        'This changes the item of a $.once step, which the branches of later steps share. Change a copy of it, or take the step with $(…).',
      lost: 'Replay makes "{{name}}" anew and skips the function of $.once, so later branches lose this change. Give the value as an item of the step, and change "{{name}}" after the step.',
    },
  },
  (lint) => {
    for (const mutation of mutations(lint.file)) checkMutation(lint, mutation);
  },
);
