import type { Function as FunctionNode, Node } from 'estree';

/** Where a node stands in the source. The parser gives every node these offsets. */
export const spanOf = (node: Node): readonly [number, number] => {
  const { start, end } = node as Node & { start: number; end: number };
  return [start, end];
};

/** Whether `inner` lies within `outer`. */
export const contains = (outer: Node, inner: Node): boolean =>
  spanOf(outer)[0] <= spanOf(inner)[0] && spanOf(inner)[1] <= spanOf(outer)[1];

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value;

/** The nodes directly below `node`, whatever its type. */
export function childrenOf(node: Node): Node[] {
  const children = [];
  for (const value of Object.values(node)) {
    if (!Array.isArray(value)) {
      if (isNode(value)) children.push(value);
    } else for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Whether `node` has steps and returns of its own. */
export const isFunction = (node: Node): node is Node & FunctionNode =>
  node.type.includes('Function');

/** Whether `node` is the declaration of a member of an enum. */
export const isEnumMember = ({ type }: { readonly type: string }): boolean =>
  type === 'TSEnumMember';

/** The parts of `object.name`, if that is how `node` is written. */
export function dotted(node: Node): { object: Node; name: string } | undefined {
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const { object, property } = node;
  return 'name' in property ? { object, name: property.name } : undefined;
}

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

const parents = new WeakMap<Node, Node>();
const withStep = new WeakSet<Node>();
const withReturn = new WeakSet<Node>();

/** Marks `node` and what holds it, up to its function. Each node is marked once. */
function mark(marked: WeakSet<Node>, node: Node): void {
  for (
    let at: Node | undefined = node;
    at && !marked.has(at) && !isFunction(at);
    at = parentOf(at)
  ) {
    marked.add(at);
  }
}

/** Lists a module's nodes, outer ones first, and prepares the three lookups below. */
export function indexTree(program: Node): Node[] {
  const nodes = [program];
  for (const node of nodes) {
    if (node.type === 'YieldExpression') mark(withStep, node);
    if (node.type === 'ReturnStatement') mark(withReturn, node);
    for (const child of childrenOf(node)) {
      parents.set(child, node);
      nodes.push(child);
    }
  }
  return nodes;
}

/** The node directly above `node`. */
export const parentOf = (node: Node): Node | undefined => parents.get(node);

/** The nodes above `node`, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const above = [];
  for (let at = parentOf(node); at; at = parentOf(at)) above.push(at);
  return above;
}

/** The function whose own code `node` is part of. */
export const functionOf = (node: Node): FunctionNode | undefined =>
  ancestorsOf(node).find(isFunction);

/** Whether `node` is a loop of any kind. */
export const isLoop = (node: Node): boolean => /^(For|While|DoWhile)/.test(node.type);

/** Whether there is a step of the enclosing function in `root`. */
export const hasStep = (root: Node | null | undefined): boolean => !!root && withStep.has(root);

/** Whether there is a `return` of the enclosing function in `root`. */
export const hasReturn = (root: Node): boolean => withReturn.has(root);

/** Whether `node` is a declaration with `using` or `await using`. */
export const isUsing = (node: Node): boolean =>
  node.type === 'VariableDeclaration' && node.kind.includes('using');

/** Whether `root` declares something with `using`. */
export const hasUsing = (root: Node): boolean => own(root, 'VariableDeclaration').some(isUsing);
