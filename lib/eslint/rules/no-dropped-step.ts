import type { Rule } from 'eslint';
import type { Expression, ExpressionStatement } from 'estree';
import { inBlocks } from '../blocks.js';
import { mayBeOwn, outcomes, suggestStep } from '../steps.js';

const dropped = (node: Expression): Expression[] =>
  (node.type === 'SequenceExpression' ? node.expressions : [node])
    .flatMap((part) => outcomes(part.type === 'LogicalExpression' ? part.right : part))
    .filter(({ type }) => type !== 'AssignmentExpression');

/** Reports a monadic value that a block neither takes nor keeps. */
export const noDroppedStep: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow dropping a monadic value inside a block' },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        'This value is dropped, so its work never runs or its failure is lost. Take it with yield*, or discard it with void.',
      take: 'Take it with yield*',
    },
  },
  create: (context) =>
    inBlocks<ExpressionStatement>(context, 'ExpressionStatement', ({ expression }, block) => {
      for (const node of dropped(expression)) {
        const { types } = block;
        const isStep = types
          .members(block.typeOf(node))
          .some((type) => types.stepsOf(type).length > 0);
        if (isStep || mayBeOwn(block, node)) {
          context.report({
            node,
            messageId: 'dropped',
            suggest: suggestStep(context, block, node),
          });
        }
      }
    }),
};
