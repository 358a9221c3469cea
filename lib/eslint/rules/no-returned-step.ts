import type { Node } from 'estree';
import type { Block } from '../blocks.js';
import type { File } from '../file.js';
import { isDeclaredNested, isFromStep } from '../nesting.js';
import { typedRule } from '../rule.js';
import { isLoosePromise, suggestWait } from '../promises.js';
import { binderSourceAt, isOwn, suggestStep } from '../steps.js';
import { asCall, outcomes } from '../syntax.js';
import { checkReturned } from '../untyped/checks.js';

/** In a search a collection may well be an answer. The block's other answers tell. */
function judgeCollection(file: File, block: Block, node: Node): 'mistake' | 'doubtful' | 'answer' {
  const { types } = file;
  const isCall = asCall(node) !== undefined;
  const item = types.yielded(file.typeOf(node));
  if (isCall && item && types.isNever(item)) return 'mistake';
  const others = file
    .returnsOf(block.body)
    .filter((other) => !asCall(other) || !isOwn(file, block, file.typeOf(other)))
    .filter((other) => other !== node)
    .map((other) => types.checker.getBaseTypeOfLiteralType(file.typeOf(other)))
    .filter((type) => !types.isNever(type));
  if (others.length === 0) return isCall ? 'doubtful' : 'answer';
  // If the other answers are like the items, then the items were meant.
  const isLikeItems = others.every(
    (type) => item && types.fits(type, item) && !types.fits(type, file.typeOf(node)),
  );
  return isLikeItems ? 'mistake' : 'answer';
}

/** Reports `return m` where `m` belongs to the block's monad, or is a promise that nothing waits for. */
export const noReturnedStep = typedRule(
  {
    docs: { description: "Disallow returning a value of the block's own monad without yield*" },
    hasSuggestions: true,
    messages: {
      returned:
        'Returning this does not take it as a step, so it ends up nested inside the answer. Write return {{step}}. If you mean to nest it, write {{nest}}.',
      promise:
        'A function* does not wait for a promise that it returns, so the block would succeed with the promise, and nothing would handle its rejection. Take it as a step: return {{step}}.',
      take: 'Take it with yield*',
    },
  },
  ({ file, blocks, report }) => {
    const { types } = file;
    for (const statement of file.all('ReturnStatement')) {
      const block = blocks.at(statement);
      if (!block || !statement.argument) continue;
      for (const node of outcomes(statement.argument)) {
        const own = file.typesOf(node).find((type) => isOwn(file, block, type));
        if (!own && !isLoosePromise(file, block, node)) continue;
        if (isFromStep(file, node) || isDeclaredNested(file, block, node)) continue;
        if (!own) {
          report({ node, messageId: 'promise', ...suggestWait(file, block, node) });
          continue;
        }
        const isDirect = types.isStepOf(block.lambda, own);
        const isCollection = !isDirect && types.branches(block.lambda);
        const verdict = isCollection ? judgeCollection(file, block, node) : 'mistake';
        if (verdict === 'answer') continue;
        const source = binderSourceAt(file, block, node);
        const step = isDirect ? 'yield* step' : `yield* $(step)${source}`;
        report({
          node,
          messageId: 'returned',
          data: { step, nest: 'out the type of the block' },
          suggest: verdict === 'mistake' ? suggestStep(file, block, node) : [],
        });
      }
    }
  },
  checkReturned,
);
