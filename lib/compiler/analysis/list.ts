import type { Expression, FunctionExpression, Node, Statement, VariableDeclaration } from 'estree';
import type { YieldExpression } from 'estree';
import { hasStep, hasUsing, own, spanOf } from '../ast.js';
import { sharedLocal } from './locals.js';
import type { Reach } from './locals.js';
import type { Scopes } from './scopes.js';

/** A List block's statements, sorted by what they become. */
export type Loops = readonly Part[];

/** A statement of a List block. */
export type Part =
  | { readonly kind: 'plain'; readonly statement: Statement }
  /** A branch that takes steps and never falls through. */
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly then: Loops;
      readonly otherwise: Loops;
    }
  /** A step: a loop around all that follows. Under `onlyIf` it may be skipped. */
  | {
      readonly kind: 'loop';
      readonly items: Node;
      readonly binds?: VariableDeclaration;
      readonly returns?: boolean;
      readonly onlyIf?: Expression;
    };

/** Ends the planning with the reason why the block stays as written. */
class Refusal extends Error {}

const statementsOf = (node: Statement | null | undefined): Statement[] =>
  node?.type === 'BlockStatement' ? node.body : node ? [node] : [];

function alwaysExits(node: Statement | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return alwaysExits(node.body.at(-1));
  if (node?.type === 'IfStatement')
    return alwaysExits(node.consequent) && alwaysExits(node.alternate);
  return node?.type === 'ReturnStatement' || node?.type === 'ThrowStatement';
}

/** Plans a List block as nested loops, or says why a pure block could tell those from replay. */
export function planLoops(
  scopes: Scopes,
  body: FunctionExpression,
  immediate: boolean,
): Loops | string {
  const reaches: Reach[] = [];
  const binders = new Set<Node>();

  function isBinder(node: Node): boolean {
    if (node.type === 'CallExpression') {
      const [dictionary] = node.arguments;
      return (
        scopes.exportOf(node.callee) === 'binder' &&
        !!dictionary &&
        scopes.exportOf(dictionary) === 'List'
      );
    }
    const variable = scopes.variableOf(node);
    if (!variable || variable.references.some((use) => use.isWrite() && !use.init)) return false;
    const [definition] = variable.defs;
    if (definition?.type !== 'Variable')
      return immediate && !!definition && definition.name === body.params[0];
    const { id, init } = definition.node;
    return (
      definition.parent.kind === 'const' &&
      id.type === 'Identifier' &&
      init?.type === 'CallExpression' &&
      isBinder(init)
    );
  }

  /** The array that a step takes. What follows the step, up to `end`, runs once for each item. */
  function itemsOf(step: YieldExpression, end: number): Node {
    let items: Node | null | undefined = step.argument;
    if (
      step.delegate &&
      items?.type === 'CallExpression' &&
      items.arguments.length === 1 &&
      isBinder(items.callee)
    ) {
      binders.add(items.callee);
      items = items.arguments[0];
    } else if (step.delegate) throw new Refusal('a step is not written yield* $(array)');
    if (!items || items.type === 'SpreadElement' || hasStep(items))
      throw new Refusal('a step takes no plain array');
    reaches.push([spanOf(step)[1], end]);
    return items;
  }

  function plan(node: Statement, end: number): Part {
    if (!hasStep(node)) return { kind: 'plain', statement: node };
    if (node.type === 'ExpressionStatement' && node.expression.type === 'YieldExpression') {
      return { kind: 'loop', items: itemsOf(node.expression, end) };
    }
    if (node.type === 'ReturnStatement' && node.argument?.type === 'YieldExpression') {
      return { kind: 'loop', items: itemsOf(node.argument, end), returns: true };
    }
    if (node.type === 'VariableDeclaration' && /^(const|let)$/.test(node.kind)) {
      const [first, ...others] = node.declarations;
      if (first?.init?.type === 'YieldExpression' && !hasStep(first.id) && others.length === 0) {
        return { kind: 'loop', items: itemsOf(first.init, end), binds: node };
      }
    }
    if (node.type === 'IfStatement' && !hasStep(node.test)) {
      const { test, consequent, alternate } = node;
      const [only, ...others] = statementsOf(consequent);
      if (
        !alternate &&
        others.length === 0 &&
        only?.type === 'ExpressionStatement' &&
        only.expression.type === 'YieldExpression'
      ) {
        return { kind: 'loop', items: itemsOf(only.expression, end), onlyIf: test };
      }
      if ([consequent, alternate].every((branch) => !hasStep(branch) || alwaysExits(branch))) {
        return { kind: 'if', test, then: planAll(consequent), otherwise: planAll(alternate) };
      }
    }
    throw new Refusal('a step is inside an expression, a loop, a try, or a branch that goes on');
  }

  const planAll = (node: Statement | null | undefined): Loops =>
    node ? statementsOf(node).map((statement) => plan(statement, spanOf(node)[1])) : [];

  try {
    const loops = planAll(body.body);
    if (own(body.body, 'TryStatement').some((node) => own(node, 'ReturnStatement').length > 0))
      return 'it returns from a try';
    if (hasUsing(body.body)) return 'it has a using';
    const local = sharedLocal(scopes, body, reaches, binders);
    return local ? `"${local}" is used across a step, and branches would share it` : loops;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
