import type { Rule } from 'eslint';
import type { YieldExpression } from 'estree';
import type { Type } from 'typescript';
import { inBlocks } from '../blocks.js';
import { isSearch } from '../types.js';

/** Reports `yield* array` in a List or Seq block. */
export const requireBinder: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Require $ around an array or other iterable in a List or Seq block' },
    fixable: 'code',
    schema: [],
    messages: {
      bare: 'Without $ this is no step, and an empty one is skipped in silence. Write yield* $(…).',
    },
  },
  create: (context) =>
    inBlocks<YieldExpression>(context, 'YieldExpression[delegate=true]', ({ argument }, block) => {
      const { types, lambda } = block;
      if (!argument || !isSearch(lambda)) return;
      const isCollection = (type: Type): boolean => {
        const yielded = types.yielded(type);
        if (!yielded || types.stepsOf(type).length > 0) return false;
        // A helper generator without steps yields nothing, as an empty array does.
        return !(type.symbol?.name === 'Generator' && types.isNever(yielded));
      };
      const members = types.members(block.typeOf(argument));
      if (!members.some(isCollection)) return;
      const binder =
        members.every(isCollection) &&
        argument.type !== 'SequenceExpression' &&
        block.binderAt(argument);
      const text = context.sourceCode.getText(argument);
      context.report({
        node: argument,
        messageId: 'bare',
        fix: (fixer) => (binder ? fixer.replaceText(argument, `${binder}(${text})`) : null),
      });
    }),
};
