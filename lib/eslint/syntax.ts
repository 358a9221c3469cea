import type { Rule } from 'eslint';
import type { CallExpression, Function as FunctionNode, Node } from 'estree';

/** The node that holds `node`. */
export const parentOf = (node: Node): Node | undefined =>
  // ESLint links every node to its parent before a rule runs.
  (node as Rule.Node).parent ?? undefined;

/** `node` and the nodes around it, innermost first. */
export function pathOf(node: Node): Node[] {
  const path = [];
  for (let at: Node | undefined = node; at; at = parentOf(at)) path.push(at);
  return path;
}

/** Whether `node` is `outer` or stands inside it. */
export const isWithin = (node: Node, outer: Node): boolean => pathOf(node).includes(outer);

/** Whether `node` is a function of any form. */
export const isFunction = (node: Node): node is FunctionNode =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);

/** The function whose own code `node` is part of. */
export const functionOf = (node: Node): FunctionNode | undefined =>
  pathOf(node).slice(1).find(isFunction);

const WRAPPER = /^(TS(As|Satisfies|NonNull|Instantiation)|Chain)Expression$|^TSTypeAssertion$/;

/** `node` without `as`, `satisfies`, `!` and the like, which leave its value as it is. */
export const unwrap = (node: Node): Node =>
  WRAPPER.test(node.type) && 'expression' in node && typeof node.expression === 'object'
    ? unwrap(node.expression)
    : node;

/** The expressions that may become the value of `node`. */
export function outcomes(node: Node): Node[] {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type === 'SequenceExpression') return node.expressions.slice(-1).flatMap(outcomes);
  if (node.type !== 'LogicalExpression') return [node];
  return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(outcomes);
}

/** A use of a method, as in `receiver.name`. */
export interface Member {
  readonly receiver: Node;
  readonly name: string;
}

/** The parts of `receiver.name` or `receiver['name']`. */
export function memberOf(given: Node): Member | undefined {
  const node = unwrap(given);
  if (node.type !== 'MemberExpression') return undefined;
  const { object: receiver, property, computed } = node;
  if (property.type === 'Literal') return { receiver, name: String(property.value) };
  return !computed && 'name' in property ? { receiver, name: property.name } : undefined;
}

/** The call that `node` is, if it is one. */
export function asCall(given: Node): CallExpression | undefined {
  const node = unwrap(given);
  return node.type === 'CallExpression' ? node : undefined;
}

/** The method that `node` calls, if it is such a call. */
export function methodOf(node: Node): Member | undefined {
  const call = asCall(node);
  return call && memberOf(call.callee);
}

/** The `finally` clauses that `node` stands in, within its own function. */
export function finalizersOf(node: Node): Node[] {
  const path = pathOf(node);
  return path.slice(0, path.findIndex(isFunction) + 1).filter((inner) => {
    const outer = parentOf(inner);
    return outer?.type === 'TryStatement' && outer.finalizer === inner;
  });
}
