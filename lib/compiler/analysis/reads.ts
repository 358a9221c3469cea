// Branches may share an object that none of them changes. This tells whether code only reads a value.
import type { Node } from 'estree';
import { functionOf, nodesIn, parentOf } from '../ast.js';
import { throughBinder } from './binders.js';
import type { BinderStep } from './binders.js';
import type { Block } from './blocks.js';
import { isGuard, isRange } from './origins.js';
import type { Scopes } from './scopes.js';

/** The expression's value is used up here. */
const CONSUMERS = /^(Binary|Unary)Expression$|^(If|Expression)Statement$/;
/** The value, or a part of it, becomes the value of the expression above or a part of that. */
const CARRIERS = /^(Member|Chain|Logical|Conditional|Sequence|Array|Object)Expression$|^Property$/;

/** The step in `block` that has `node` as the one argument of its `$` or its `$.once`. */
function stepAround(scopes: Scopes, block: Block, node: Node): [Node, BinderStep] | undefined {
  const call = parentOf(node);
  const step = call?.type === 'CallExpression' && call.arguments[0] === node && parentOf(call);
  if (!step || step.type !== 'YieldExpression') return undefined;
  const parts = throughBinder(scopes, block, step);
  return parts && [step, parts];
}

/** Whether the value of `node`, in `block`, is at most read, compared or put in an answer. */
export function isOnlyRead(scopes: Scopes, block: Block, node: Node, hops = 3): boolean {
  const parent = parentOf(node);
  const passesOn = (): boolean => !!parent && isOnlyRead(scopes, block, parent, hops);
  // What the function of a `$.once` returns becomes the items of its step.
  const isReadAsItems = (fn: Node | undefined): boolean => {
    const [step, parts] = (fn && stepAround(scopes, block, fn)) ?? [];
    return !!step && !!parts?.isOnce && isOnlyRead(scopes, block, step, hops);
  };
  switch (parent?.type) {
    case undefined:
      return false;
    case 'ReturnStatement':
      return functionOf(parent) === block.body || isReadAsItems(functionOf(parent));
    case 'ArrowFunctionExpression':
      return parent.body === node && isReadAsItems(parent);
    case 'TemplateLiteral':
      return parentOf(parent)?.type !== 'TaggedTemplateExpression';
    // Spreading into an array or a call would use up an iterator.
    case 'SpreadElement':
      return parentOf(parent)?.type === 'ObjectExpression' && passesOn();
    case 'CallExpression': {
      const [step, parts] = stepAround(scopes, block, node) ?? [];
      if (step && !parts?.isOnce) return isOnlyRead(scopes, block, step, hops);
      // Any other call may change its receiver or its arguments, whatever its name.
      return isRange(scopes, parent) || isGuard(scopes, parent);
    }
    case 'VariableDeclarator': {
      const iterates = nodesIn(parent.id).some(({ type }) => type === 'ArrayPattern');
      if (iterates && node.type !== 'YieldExpression') return false;
      const uses = scopes.declaredBy(parent).flatMap(({ references }) => references);
      const isRead = ({ init, identifier }: (typeof uses)[number]): boolean =>
        init || isOnlyRead(scopes, block, identifier as Node, hops - 1);
      return hops > 0 && uses.every(isRead);
    }
    default:
      if (parent?.type === 'UnaryExpression' && parent.operator === 'delete') return false;
      if (parent?.type === 'MemberExpression' && parent.property === node) return true;
      return CONSUMERS.test(`${parent?.type}`) || (CARRIERS.test(`${parent?.type}`) && passesOn());
  }
}
