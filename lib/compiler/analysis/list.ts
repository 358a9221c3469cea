// Sorts the statements of a List block by what they become.
import type { Expression, Node, Statement, VariableDeclaration, YieldExpression } from 'estree';
import { hasReturn, hasStep, hasUsing, nodesIn, own, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import { tryRefusal } from './blocks.js';
import { decidersOf, mayBeConstant } from './constants.js';
import { stepInside } from './first-step.js';
import type { Scopes } from './scopes.js';

/** A statement of a List block. */
export type Part =
  | { readonly kind: 'plain'; readonly statement: Statement }
  /** A branch that takes steps and never falls through. */
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly then: Part[];
      readonly otherwise: Part[];
    }
  /** An expression with steps, each a loop around all that follows. Under `onlyIf` it may be skipped. */
  | {
      readonly kind: 'steps';
      readonly value: Node;
      readonly binds?: VariableDeclaration;
      readonly returns?: boolean;
      readonly onlyIf?: Expression;
    };

/** The source range that runs once for each item of a step. */
export type Reach = readonly [start: number, end: number, step: YieldExpression];

/** Each step is a level of nesting in the compiled code. */
const MOST_STEPS = 64;

const statementsOf = (node: Statement | null | undefined): Statement[] =>
  node?.type === 'BlockStatement' ? node.body : node ? [node] : [];

function alwaysExits(node: Statement | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return alwaysExits(node.body.at(-1));
  if (node?.type === 'IfStatement')
    return alwaysExits(node.consequent) && alwaysExits(node.alternate);
  return node?.type === 'ReturnStatement' || node?.type === 'ThrowStatement';
}

function partOf(scopes: Scopes, node: Statement, reaches: Reach[]): Part {
  if (!hasStep(node)) return { kind: 'plain', statement: node };
  if (node.type === 'ExpressionStatement') return { kind: 'steps', value: node.expression };
  if (node.type === 'ReturnStatement' && node.argument) {
    return { kind: 'steps', value: node.argument, returns: true };
  }
  if (node.type === 'VariableDeclaration' && /^(const|let)$/.test(node.kind)) {
    const [first, ...others] = node.declarations;
    if (first?.init && !hasStep(first.id) && others.length === 0) {
      return { kind: 'steps', value: first.init, binds: node };
    }
  }
  if (node.type === 'IfStatement' && !hasStep(node.test)) {
    const { test, consequent, alternate } = node;
    const [only, ...others] = statementsOf(consequent);
    const value =
      !alternate && others.length === 0 && only?.type === 'ExpressionStatement' && only.expression;
    if (value && value.type === 'YieldExpression' && !hasStep(value.argument)) {
      return { kind: 'steps', value, onlyIf: test };
    }
    if ([consequent, alternate].every((branch) => !hasStep(branch) || alwaysExits(branch))) {
      return {
        kind: 'if',
        test,
        then: partsOf(scopes, consequent, reaches),
        otherwise: partsOf(scopes, alternate, reaches),
      };
    }
  }
  if (node.type === 'IfStatement' && hasStep(node.test))
    throw stepInside(scopes, node.test, 'a test');
  throw refusals.stepInside('a loop, a try, or a branch that goes on');
}

function partsOf(scopes: Scopes, node: Statement | null | undefined, reaches: Reach[]): Part[] {
  if (!node) return [];
  return statementsOf(node).map((statement) => {
    const part = partOf(scopes, statement, reaches);
    const steps = part.kind === 'steps' ? own(part.value, 'YieldExpression') : [];
    for (const step of steps) reaches.push([spanOf(step)[1], spanOf(node)[1], step]);
    return part;
  });
}

/** Plans the statements of a List block as nested loops, or throws a `Refusal`. */
export function planLoops(scopes: Scopes, body: Statement): { parts: Part[]; reaches: Reach[] } {
  if (own(body, 'YieldExpression').length > MOST_STEPS) throw refusals.tooManySteps(MOST_STEPS);
  if (hasUsing(body) || own(body, 'TryStatement').some(hasReturn)) throw tryRefusal(body);
  // A return becomes a `continue`, after which bundlers do not drop what they drop after a return.
  const isConstant = (test: Node): boolean => mayBeConstant(scopes, test);
  if (nodesIn(body, hasReturn).some((node) => hasReturn(node) && decidersOf(node).some(isConstant)))
    throw refusals.returnAfterConstant();
  const reaches: Reach[] = [];
  return { parts: partsOf(scopes, body, reaches), reaches };
}
