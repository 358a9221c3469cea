// How a plain promise becomes a step of Task or of `promised`.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import type { Block } from './blocks.js';
import type { File } from './file.js';
import { binderAt, suggestInstead, taskAt } from './steps.js';
import { isWithin } from './syntax.js';

/** Whether `node` may be a promise, in a `function*` of a monad that could wait for it. */
export function isLoosePromise(file: File, { body, lambda }: Block, node: Node): boolean {
  const { types } = file;
  const canWait = types.has(lambda, '~awaits') || types.baseOf(lambda) === 'Task';
  return canWait && !body.async && file.typesOf(node).some((type) => types.has(type, 'then'));
}

/** The step for a message, and the same with the names in scope, if there are any. */
type Spelling = [shown: string, written: string | undefined];

function inPromised(file: File, block: Block, node: Node): Spelling {
  const shown =
    "yield* $(promise.then((value) => M.pure(value))), where M is the block's dictionary";
  const binder = binderAt(file, block, node);
  const dictionary = block.call?.arguments[0];
  const isOperand = /^(Identifier|CallExpression|MemberExpression|NewExpression)$/.test(node.type);
  const isPromise = file.typesOf(node).every((type) => file.types.has(type, 'then'));
  if (!binder || dictionary?.type !== 'Identifier' || !isOperand || !isPromise)
    return [shown, undefined];
  const pure = `(value) => ${dictionary.name}.pure(value)`;
  return [shown, `yield* ${binder}(${file.source.getText(node)}.then(${pure}))`];
}

function inTask(file: File, { body }: Block, node: Node): Spelling {
  const { types } = file;
  const [own] = types.stepsOf(types.awaited(file.typeOf(node)));
  const operation = own && types.nameOf(own) === 'Result' ? 'from' : 'promise';
  const shown = `yield* Task.${operation}(() => promise)`;
  const task = taskAt(file, node);
  // A step cannot move into an arrow function.
  const hasSteps = file.yieldsOf(body).some((step) => isWithin(step, node));
  if (!task || hasSteps) return [shown, undefined];
  return [shown, `yield* ${task}.${operation}(() => ${file.source.getText(node)})`];
}

/** The parts of a report that say how to wait for the promise `node`. */
export function suggestWait(
  file: File,
  block: Block,
  node: Node,
): { data: { step: string }; suggest: Rule.SuggestionReportDescriptor[] } {
  const spell = file.types.has(block.lambda, '~awaits') ? inPromised : inTask;
  const [shown, written] = spell(file, block, node);
  return { data: { step: shown }, suggest: written ? suggestInstead(node, written) : [] };
}
