import type { FunctionExpression, Node } from 'estree';
import { isFunction, nodesIn, own, spanOf } from '../ast.js';
import type { Scopes } from './scopes.js';

/**
 * The expressions whose value a function returns at once, each with the node that a block of
 * statements can replace. Generators are left out, since their returns may be rewritten too.
 */
export function tailPositions(scopes: Scopes): Map<Node, Node> {
  const sites = new Map<Node, Node>();
  for (const fn of scopes.nodes) {
    if (!isFunction(fn) || fn.generator) continue;
    // A body in parentheses ends before its function does.
    if (spanOf(fn.body)[1] === spanOf(fn)[1]) sites.set(fn.body, fn.body);
    for (const node of own(fn.body, 'ReturnStatement'))
      if (node.argument) sites.set(node.argument, node);
  }
  return sites;
}

/** Whether a block reads its `arguments`. */
export const usesArguments = (scopes: Scopes, body: FunctionExpression): boolean =>
  scopes.uses(
    body,
    scopes.localsOf(body).filter(({ defs }) => defs.length === 0),
  );

/** Whether a block's statements would mean something else in the function around it. */
export const needsOwnFunction = (scopes: Scopes, body: FunctionExpression): boolean =>
  body.params.some(({ type }, index) => index > 0 || type !== 'Identifier') ||
  usesArguments(scopes, body) ||
  own(body.body, 'VariableDeclaration').some(({ kind }) => kind === 'var') ||
  nodesIn(body).some(({ type }) => /^(ThisExpression|MetaProperty|LabeledStatement)$/.test(type));
