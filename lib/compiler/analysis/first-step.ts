// "Take the step before its statement" is safe advice only if the step always runs, and runs first.
// It would break `user?.save(yield* id)`, and `f(count++, yield* next(count))`.
import type { Node } from 'estree';
import { childrenOf, isFunction, own, parentOf, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import type { Refusal } from '../refusal.js';
import type { Scopes } from './scopes.js';

/** These evaluate each of their parts once, from left to right. */
const IN_ORDER =
  /^(Array|Binary|Call|Import|Member|New|Object|Unary|Update|Yield)Expression$|^(Property|TemplateLiteral|VariableDeclarator)$|^JSX(?!Spread)/;
/** The first part of these runs once, before all else in the statement. */
const STATEMENTS = /^(Expression|If|Return|Switch|Throw)Statement$|^VariableDeclaration$/;
/** Evaluating these does nothing more than evaluating their parts. */
const INERT =
  /^(Array|Object)Expression$|^(Literal|Property|TemplateElement)$|^JSX(?!Spread|Element|Fragment|Member)/;

/** Whether evaluating `node` has no effect, and gives the same after any step. */
function isInert(scopes: Scopes, node: Node): boolean {
  const parent = parentOf(node);
  if (parent?.type === 'VariableDeclarator') return true;
  if (parent?.type === 'Property' && parent.key === node) return !parent.computed;
  // A template turns an object into text at once, before a later step can change the object.
  if (node.type === 'Identifier' && parent?.type !== 'TemplateLiteral') {
    const variable = scopes.variableOf(node);
    if (!variable) return /^(require|undefined|URL)$/.test(node.name);
    return scopes.isConstant(variable) && variable.defs[0]?.type !== 'ImportBinding';
  }
  return (
    isFunction(node) ||
    (INERT.test(node.type) && childrenOf(node).every((part) => isInert(scopes, part)))
  );
}

/** Whether `node` is the first thing of any effect in a statement of a list, and always runs with it. */
function runsFirst(scopes: Scopes, node: Node): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  const earlier = childrenOf(parent).filter((part) => spanOf(part)[1] <= spanOf(node)[0]);
  if (STATEMENTS.test(parent.type))
    return earlier.length === 0 && parentOf(parent)?.type === 'BlockStatement';
  return (
    IN_ORDER.test(parent.type) &&
    earlier.every((part) => isInert(scopes, part)) &&
    runsFirst(scopes, parent)
  );
}

/** The refusal of the steps in `node`, which is `what`. It has advice if the first of them can move. */
export function stepInside(scopes: Scopes, node: Node, what: string): Refusal {
  const [first] = own(node, 'YieldExpression').sort((a, b) => spanOf(a)[1] - spanOf(b)[1]);
  const canMove = !!first && runsFirst(scopes, first);
  return canMove ? refusals.firstStepInside(what) : refusals.stepInside(what);
}
