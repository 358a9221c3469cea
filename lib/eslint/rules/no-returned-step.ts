import type { Rule } from 'eslint';
import type { ReturnStatement } from 'estree';
import { inBlocks } from '../blocks.js';
import { mayBeOwn, outcomes, suggestStep } from '../steps.js';

/** Reports `return m` where `m` belongs to the block's monad. */
export const noReturnedStep: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Disallow returning a value of the block's own monad without yield*" },
    hasSuggestions: true,
    schema: [],
    messages: {
      returned:
        'A block wraps what it returns, so this gives a success that holds a monadic value. Write return yield*.',
      take: 'Take it with yield*',
    },
  },
  create: (context) =>
    inBlocks<ReturnStatement>(context, 'ReturnStatement', ({ argument }, block) => {
      for (const node of argument ? outcomes(argument) : []) {
        if (mayBeOwn(block, node)) {
          context.report({
            node,
            messageId: 'returned',
            suggest: suggestStep(context, block, node),
          });
        }
      }
    }),
};
