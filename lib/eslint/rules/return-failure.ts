import { typedRule } from '../rule.js';
import { finalizersOf } from '../syntax.js';

/** Reports a step that always fails and has no `return`. */
export const returnFailure = typedRule(
  {
    type: 'suggestion',
    docs: { description: 'Require return before a step that always fails' },
    fixable: 'code',
    messages: {
      unreturned: 'This step always fails. Write return before it, so that types narrow after it.',
    },
  },
  ({ file, blocks, report }) => {
    for (const node of file.all('ExpressionStatement')) {
      const { expression } = node;
      if (expression.type !== 'YieldExpression' || !expression.delegate) continue;
      if (!blocks.at(node) || !file.types.isNever(file.typeOf(expression))) continue;
      // A return in a finally would trade this report for one of no-unsafe-finally.
      if (finalizersOf(node).length > 0) continue;
      report({
        node,
        messageId: 'unreturned',
        fix: (fixer) => fixer.insertTextBefore(node, 'return '),
      });
    }
  },
);
