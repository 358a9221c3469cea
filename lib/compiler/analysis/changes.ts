// Looks for code that plainly changes an object. It goes by the names of methods, so it can miss a change.
// Finding one only ever holds something back: the advice to share an item, or the compiling of a block.
import type { MemberExpression, Node } from 'estree';
import { contains, dotted, functionOf, nodesIn, parentOf } from '../ast.js';
import type { Scopes } from './scopes.js';

/** The built-in methods that change their object. */
const CHANGING =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|next|set([A-Z]\w*)?)$/;
/** The functions of `Object` and `Reflect` that change their first argument. */
const CHANGING_FIRST = /^(assign|definePropert(y|ies)|deleteProperty|freeze|set|setPrototypeOf)$/;
/** The built-in methods that give a new array. */
const COPYING = /^(concat|entries|filter|flat|flatMap|from|keys|map|slice|split|values)$/;

/** Whether `node` is assigned or deleted. */
function isTarget(node: Node): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'Property':
      return parent.value === node && parentOf(parent)?.type === 'ObjectPattern';
    case 'UnaryExpression':
      return parent.operator === 'delete';
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(`${parent?.type}`);
  }
}

/** Whether `node` is an object that the function around it has made. */
function isNew(scopes: Scopes, node: Node): boolean {
  const fn = functionOf(node);
  if (node.type === 'ThisExpression') {
    const method = fn && parentOf(fn);
    return method?.type === 'MethodDefinition' && method.kind === 'constructor';
  }
  const made = scopes.initOf(node) ?? node;
  const isCopy = made.type === 'CallExpression' && COPYING.test(dotted(made.callee)?.name ?? '');
  return functionOf(made) === fn && (isCopy || /^(Array|Object|New)Expression$/.test(made.type));
}

/** The object that is changed by assigning to `member`, or by calling it. */
function changedThrough(member: MemberExpression): Node | undefined {
  const { object } = member;
  if (isTarget(member)) return object;
  const [call, name] = [parentOf(member), dotted(member)?.name ?? ''];
  if (call?.type !== 'CallExpression' || call.callee !== member) return undefined;
  if (object.type === 'Identifier' && /^(Object|Reflect)$/.test(object.name))
    return CHANGING_FIRST.test(name) ? call.arguments[0] : undefined;
  return CHANGING.test(name) ? object : undefined;
}

/** Whether `node` changes an object or a variable that the function around it has not made. */
function isChange(scopes: Scopes, node: Node): boolean {
  if (node.type === 'MemberExpression') {
    const changed = changedThrough(node);
    return !!changed && !isNew(scopes, changed);
  }
  const declared = isTarget(node) && scopes.variableOf(node)?.identifiers[0];
  const fn = declared && functionOf(node);
  return !!fn && !contains(fn, declared as Node);
}

/** Whether the code in `root` plainly changes something that it has not made itself. */
export const showsChange = (scopes: Scopes, root: Node): boolean =>
  nodesIn(root).some((node) => isChange(scopes, node));

/** `root`, and the declarations in its file that it names, directly or through others. */
export function codeReachedFrom(scopes: Scopes, root: Node): Node[] {
  const reached = new Set([root]);
  for (const code of reached) {
    for (const node of nodesIn(code)) {
      for (const definition of scopes.variableOf(node)?.defs ?? []) {
        if (definition.type !== 'Parameter' && !contains(code, definition.node))
          reached.add(definition.node);
      }
    }
  }
  return [...reached];
}
