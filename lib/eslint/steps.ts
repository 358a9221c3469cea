import type { Rule } from 'eslint';
import type { Expression } from 'estree';
import type { Block } from './blocks.js';

/** The expressions that may become the value of `node`. What a step gives is left out. */
export function outcomes(node: Expression): Expression[] {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type === 'SequenceExpression') return node.expressions.slice(-1).flatMap(outcomes);
  if (node.type === 'LogicalExpression') {
    return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(outcomes);
  }
  return node.type === 'YieldExpression' ? [] : [node];
}

/** Whether `node` may be a value of the block's monad. */
export const mayBeOwn = ({ types, typeOf, lambda }: Block, node: Expression): boolean =>
  types
    .members(typeOf(node))
    .some((type) => types.isStepOf(lambda, type) || types.isValueOf(lambda, type));

/** The suggestion to take `node` as a step, if it surely is one. */
export function suggestStep(
  context: Rule.RuleContext,
  block: Block,
  node: Expression,
): Rule.SuggestionReportDescriptor[] {
  const { types, lambda } = block;
  const members = types.members(block.typeOf(node));
  const text = context.sourceCode.getText(node);
  const binder = block.binderAt(node);
  let step: string;
  if (members.every((type) => types.isStepOf(lambda, type))) step = `yield* ${text}`;
  else if (binder && members.every((type) => types.isValueOf(lambda, type)))
    step = `yield* ${binder}(${text})`;
  else return [];
  const parent = context.sourceCode.getAncestors(node).at(-1);
  const replacement = parent?.type === 'LogicalExpression' ? `(${step})` : step;
  return [{ messageId: 'take', fix: (fixer) => fixer.replaceText(node, replacement) }];
}
