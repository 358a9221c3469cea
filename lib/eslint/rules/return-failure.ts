import type { Rule } from 'eslint';
import type { ExpressionStatement } from 'estree';
import { inBlocks } from '../blocks.js';

/** Reports a step that always fails and has no `return`. */
export const returnFailure: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Require return before a step that always fails' },
    fixable: 'code',
    schema: [],
    messages: {
      unreturned: 'This step always fails. Write return before it, so that types narrow after it.',
    },
  },
  create: (context) =>
    inBlocks<ExpressionStatement>(
      context,
      'ExpressionStatement[expression.delegate=true]',
      (node, { types, typeOf, body }) => {
        if (!types.isNever(typeOf(node.expression))) return;
        // A return in a finally would trade this report for one of no-unsafe-finally.
        const ancestors = context.sourceCode.getAncestors(node);
        const inside = ancestors.slice(ancestors.indexOf(body));
        if (
          inside.some(
            (outer, i) => outer.type === 'TryStatement' && outer.finalizer === inside[i + 1],
          )
        )
          return;
        context.report({
          node,
          messageId: 'unreturned',
          fix: (fixer) => fixer.insertTextBefore(node, 'return '),
        });
      },
    ),
};
