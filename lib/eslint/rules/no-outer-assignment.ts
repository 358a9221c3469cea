import type { Rule } from 'eslint';
import type { Identifier, Node } from 'estree';
import { inBlocks, scopesAround, variableAt } from '../blocks.js';

/** Whether the identifier is the root of a property that is assigned, as in `stats.count++`. */
function hasPropertyAssigned(context: Rule.RuleContext, identifier: Node): boolean {
  let target = identifier;
  for (const outer of context.sourceCode.getAncestors(identifier).reverse()) {
    if (outer.type === 'MemberExpression' && outer.object === target) target = outer;
    else
      return (
        outer.type === 'UpdateExpression' ||
        (outer.type === 'AssignmentExpression' && outer.left === target)
      );
  }
  return false;
}

/** Reports an assignment that replay would repeat. No rewrite is safe, so it offers none. */
export const noOuterAssignment: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow assigning to a variable from outside a branching block' },
    schema: [],
    messages: {
      repeated:
        '"{{name}}" lives outside this block, and replay repeats the assignment for each branch. Return the value instead.',
    },
  },
  create(context) {
    // An inner block and the block around it may both object to one assignment.
    const reported = new Set<Node>();
    return inBlocks<Identifier>(
      context,
      'Identifier',
      (node, { types, lambda, body }) => {
        if (reported.has(node) || !types.branches(lambda)) return;
        const scopes = scopesAround(context, node);
        const use = scopes[0]?.references.find(({ identifier }) => identifier === node);
        if (!use || !(use.isWrite() || hasPropertyAssigned(context, node))) return;
        const inner = scopes.slice(0, scopes.findIndex(({ block }) => block === body) + 1);
        const home = variableAt(context, node, node.name)?.scope;
        if (home && inner.includes(home)) return;
        reported.add(node);
        context.report({ node, messageId: 'repeated', data: { name: node.name } });
      },
      true,
    );
  },
};
