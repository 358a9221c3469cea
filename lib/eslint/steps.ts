// How a value becomes a step of a block.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import type { Type } from 'typescript';
import type { Block } from './blocks.js';
import type { File } from './file.js';
import { asCall, isFunction, parentOf, unwrap } from './syntax.js';
import { returned } from './types.js';

/** Whether the type is a value of the block's monad, with or without `$`. */
export const isOwn = ({ types }: File, { lambda }: Block, type: Type): boolean =>
  types.isStepOf(lambda, type) || types.isValueOf(lambda, type);

/** The name of a variable in scope at `node` that holds a value of a type that passes `test`. */
function nameAt(file: File, node: Node, test: (type: Type) => boolean): string | undefined {
  const variables = file.variablesAt(node);
  return variables.find((variable) => {
    const [identifier] = variable.identifiers;
    if (!identifier || !test(file.typeOf(identifier))) return false;
    const isTypeImport = variable.defs.some(({ node, parent }) =>
      [node, parent].some((part) => part && 'importKind' in part && part.importKind === 'type'),
    );
    return !isTypeImport && variables.find(({ name }) => name === variable.name) === variable;
  })?.name;
}

const isBinder = (type: Type): boolean => type.symbol?.name === 'Binder';

/** The name of the block's `$`, if one is in scope at `node`. */
export const binderAt = (file: File, { lambda }: Block, node: Node): string | undefined =>
  nameAt(file, node, (type) => isBinder(type) && file.types.argumentsOf(type)[0] === lambda);

/** The name of the Task dictionary, if it is in scope at `node`. */
export const taskAt = (file: File, node: Node): string | undefined =>
  nameAt(file, node, (type) => type.symbol?.name === 'TaskMonad');

/** The `m` of `$(m)`, or else `node` itself. */
export function withoutBinder(file: File, node: Node): Node {
  const call = asCall(node);
  return (call && isBinder(file.typeOf(call.callee)) && call.arguments[0]) || node;
}

/** The `make` of `$.once(make)`. The method's declaration shows it, also if it was destructured. */
export function onceFunctionOf(file: File, node: Node): Node | undefined {
  const call = asCall(node);
  const method = call && file.typeOf(call.callee);
  const owner = method?.symbol?.name === 'once' && file.types.ownerOf(method);
  const make = owner && isBinder(owner) ? call?.arguments[0] : undefined;
  return make && unwrap(make);
}

/** The expressions that a step takes: the `m` of `$(m)` or of `$.once(() => m)`, or else `node` itself. */
export function takenBy(file: File, node: Node): Node[] {
  const make = onceFunctionOf(file, node);
  if (!make) return [withoutBinder(file, node)];
  return isFunction(make) ? file.returnsOf(make) : [];
}

/** The types of what a step takes. Unlike `takenBy`, it also knows them for `$.once(name)`. */
export function typesTakenBy(file: File, node: Node): Type[] {
  const make = onceFunctionOf(file, node);
  return make ? returned(file.typeOf(make)) : file.typesOf(withoutBinder(file, node));
}

/** Where `$` comes from, to follow advice that names it in a block that has none in scope. */
export const BINDER_SOURCE = ", where $ is binder(M) for the block's dictionary M";

/** `BINDER_SOURCE` if no `$` of the block is in scope at `node`, or else nothing. */
export const binderSourceAt = (file: File, block: Block, node: Node): string =>
  binderAt(file, block, node) ? '' : BINDER_SOURCE;

/** The suggestion to write `step`, which starts with `yield*`, in place of `node`. */
export function suggestInstead(node: Node, step: string): Rule.SuggestionReportDescriptor[] {
  const text = parentOf(node)?.type === 'LogicalExpression' ? `(${step})` : step;
  return [{ messageId: 'take', fix: (fixer) => fixer.replaceText(node, text) }];
}

/** The suggestion to take `node` as a step, if it surely is one. */
export function suggestStep(
  file: File,
  block: Block,
  node: Node,
): Rule.SuggestionReportDescriptor[] {
  const { types } = file;
  const { lambda } = block;
  const members = file.typesOf(node);
  let taken = file.source.getText(node);
  if (!members.every((type) => types.isStepOf(lambda, type))) {
    const binder = binderAt(file, block, node);
    if (!binder || !members.every((type) => types.isValueOf(lambda, type))) return [];
    taken = `${binder}(${taken})`;
  }
  return suggestInstead(node, `yield* ${taken}`);
}

/** What a message calls a value of the type, which is a step or a value of the block's monad. */
export function nameOfValue({ types }: File, type: Type, block: Block | undefined): string {
  const [own] = types.stepsOf(type);
  // Such a block takes values of several types.
  if (!own && block && types.has(block.lambda, '~awaits'))
    return types.has(type, 'then') ? 'promise' : 'step';
  const lambda = own ?? block?.lambda;
  return types.isHelperCall(type) || !lambda ? 'helper generator' : types.nameOf(lambda);
}
