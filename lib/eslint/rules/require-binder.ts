import type { Type } from 'typescript';
import type { Monads } from '../monads.js';
import { typedRule } from '../rule.js';
import { binderAt, binderSourceAt, onceFunctionOf, withoutBinder } from '../steps.js';

function needsBinder(types: Monads, lambda: Type, type: Type): boolean {
  if (types.stepsOf(type).length > 0) return false;
  // A transformer over List or Seq takes choices too. An array of its steps was hardly meant as one.
  const mayBeChoice =
    types.isSearch(lambda) ||
    (types.branches(lambda) && !types.items(type).some((item) => types.isMonadic(item)));
  if (!mayBeChoice) return types.isValueOf(lambda, type) && !types.yieldsItself(lambda, type);
  const yielded = types.yielded(type);
  // A helper generator without steps yields nothing, as an empty array does.
  return !!yielded && !(type.symbol?.name === 'Generator' && types.isNever(yielded));
}

/** Reports `yield* value` where the value is a step only through `$`. */
export const requireBinder = typedRule(
  {
    docs: { description: "Require $ around an array, a Seq or another library's value" },
    fixable: 'code',
    messages: {
      bare: 'Without $, yield* iterates over this value and does not take it as a step. Write yield* $(…){{source}}.',
      array:
        'yield* on an array takes its steps in turn and loses their values. Write yield* {{all}}, or yield* Task.all(array) for Tasks.',
    },
  },
  ({ file, blocks, report }) => {
    for (const { argument: node, delegate } of file.all('YieldExpression')) {
      const block = node && delegate && blocks.at(node);
      if (!block || withoutBinder(file, node) !== node || onceFunctionOf(file, node)) continue;
      const needs = file.typesOf(node).map((type) => needsBinder(file.types, block.lambda, type));
      if (!needs.includes(true)) {
        const items = file.typesOf(node).flatMap((type) => file.types.items(type));
        const holdsSteps = items.some(
          (item) =>
            file.types.stepsOf(item).length > 0 || file.types.yieldsItself(block.lambda, item),
        );
        if (!holdsSteps) continue;
        const isDirect = items.every((item) => file.types.isMonadic(item));
        const all = isDirect
          ? 'all(M, array)'
          : `$(all(M, array))${binderSourceAt(file, block, node)}`;
        report({ node, messageId: 'array', data: { all } });
        continue;
      }
      const binder =
        !needs.includes(false) && node.type !== 'SequenceExpression' && binderAt(file, block, node);
      const text = file.source.getText(node);
      report({
        node,
        messageId: 'bare',
        data: { source: binderSourceAt(file, block, node) },
        fix: (fixer) => (binder ? fixer.replaceText(node, `${binder}(${text})`) : null),
      });
    }
  },
);
