import type { Function as FunctionNode, Node } from 'estree';

/** Where a node stands in the source. Both bundlers' parsers give every node these offsets. */
export const spanOf = (node: Node): readonly [number, number] => {
  const { start, end } = node as Node & { start: number; end: number };
  return [start, end];
};

/** Whether `inner` lies within `outer`. */
export const contains = (outer: Node, inner: Node): boolean =>
  spanOf(outer)[0] <= spanOf(inner)[0] && spanOf(inner)[1] <= spanOf(outer)[1];

const isNode = (value: unknown): value is Node => typeof Object(value).type === 'string';

/** The nodes directly below `node`, whatever its type. */
export const childrenOf = (node: Node): Node[] => Object.values(node).flat().filter(isNode);

/** Whether `node` has steps and returns of its own. */
export const isFunction = (node: Node): node is Node & FunctionNode =>
  node.type.includes('Function');

/** `root` and all below it. Nodes that `enter` refuses are listed, but not looked into. */
export function nodesIn(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const nodes = [root];
  for (const node of nodes)
    if (enter(node)) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** The nodes of a type in `root` that belong to the enclosing function. */
export const own = <T extends Node['type']>(root: Node, type: T): Extract<Node, { type: T }>[] =>
  nodesIn(root, (node) => !isFunction(node)).filter(
    (node): node is Extract<Node, { type: T }> => node.type === type,
  );

/** Whether there is a step in `root`. */
export const hasStep = (root: Node | null | undefined): boolean =>
  !!root && own(root, 'YieldExpression').length > 0;

/** Whether `root` declares something with `using`. */
export const hasUsing = (root: Node): boolean =>
  own(root, 'VariableDeclaration').some(({ kind }) => kind.includes('using'));
