import type { Node } from 'estree';
import { functionOf, nodesIn, own, parentOf, spanOf } from '../ast.js';
import { isInTypeSyntax } from '../erase-types.js';
import type { Block } from './blocks.js';
import type { Scopes } from './scopes.js';

/** Whether a block reads its `arguments`. */
export const usesArguments = (scopes: Scopes, body: Node): boolean =>
  scopes.uses(
    body,
    scopes.localsOf(body).filter(({ defs }) => defs.length === 0),
  );

/** Whether an inline body has parameters other than a plain `$`. */
export const takesMoreThanBinder = ({ params }: Block['body']): boolean =>
  params.some(({ type }, index) => index > 0 || type !== 'Identifier');

/** Whether a block's statements would mean something else in the function around it. */
const needsOwnFunction = (scopes: Scopes, { body }: Block): boolean =>
  takesMoreThanBinder(body) ||
  usesArguments(scopes, body) ||
  own(body.body, 'VariableDeclaration').some(({ kind }) => kind === 'var') ||
  nodesIn(body).some(({ type }) => /^(ThisExpression|MetaProperty|LabeledStatement)$/.test(type));

/** The `return` or arrow body that gives `call` at once. A generator's may be rewritten too. */
function siteOf(call: Node): Node | undefined {
  const parent = parentOf(call);
  if (parent?.type === 'ArrowFunctionExpression') {
    // A body in parentheses ends before its function does.
    return spanOf(call)[1] === spanOf(parent)[1] && !isInTypeSyntax(call) ? call : undefined;
  }
  const fn = parent?.type === 'ReturnStatement' ? functionOf(parent) : undefined;
  return fn && !fn.generator ? parent : undefined;
}

/** What a block's statements can replace, if it can do without a function of its own. */
export function tailSite(scopes: Scopes, block: Block): Node | undefined {
  const runsHere = block.immediate && block.monad !== 'Parser' && !block.variable && !block.boundTo;
  const site = runsHere ? siteOf(block.call.node) : undefined;
  return site && !needsOwnFunction(scopes, block) ? site : undefined;
}
