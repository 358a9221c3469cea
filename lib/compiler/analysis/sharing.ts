// Whether the branches of a List block may share its values, as they do in nested loops.
import type { Node, YieldExpression } from 'estree';
import { ancestorsOf, hasStep, own, parentOf } from '../ast.js';
import { refusals } from '../refusal.js';
import type { Refusal } from '../refusal.js';
import { operandOf } from './binders.js';
import type { Block } from './blocks.js';
import { stepInside } from './first-step.js';
import type { Reach } from './list.js';
import { sharedLocal } from './locals.js';
import { Origins } from './origins.js';
import { isOnlyRead } from './reads.js';
import type { Scopes } from './scopes.js';

/** A List block that could be written as loops. */
export interface Loops {
  readonly scopes: Scopes;
  readonly block: Block;
  readonly reaches: readonly Reach[];
  /** The operands that an expression computes before a step, and uses after it. */
  readonly held: readonly Node[];
  /** Gives the source of a node, for a reason. */
  readonly quoted: (node: Node) => string;
}

/** How a reason names the item of a step. */
export function itemName({ quoted }: Loops, step: YieldExpression): string {
  const holder = parentOf(step);
  return quoted(holder?.type === 'VariableDeclarator' ? holder.id : step);
}

const rootOf = (node: Node): Node =>
  node.type === 'MemberExpression' ? rootOf(node.object) : node;

function mayHold({ scopes, block }: Loops, origins: Origins, node: Node): boolean {
  if (origins.isSame(node)) return true;
  const root = rootOf(node);
  const variable = scopes.variableOf(root);
  // After a replay, the item of a `$.once` no longer equals a local that it was made from.
  const isItem = root.type === 'YieldExpression' || (!!variable && origins.isFromStep(variable));
  const isVariable = root.type === 'Identifier' && (!origins.hasOnce || origins.isSame(root));
  return (isItem || isVariable) && isOnlyRead(scopes, block, node);
}

function mayChangeSharedItem(
  { scopes, block }: Loops,
  origins: Origins,
  step: YieldExpression,
): boolean {
  const items = operandOf(scopes, block, step);
  if (!items || origins.isSame(step) || isOnlyRead(scopes, block, step)) return false;
  // The item of a `$.once` may hold another step's. A replay then reuses that one too, changes and all.
  return origins.hasOnce || !origins.holdsSeparate(items);
}

/** Why the loops could give other answers than replay, if `onceSteps` were the block's `$.once` steps. */
export function sharingRefusal(loops: Loops, onceSteps: ReadonlySet<Node>): Refusal | undefined {
  const { scopes, block, reaches, held, quoted } = loops;
  const origins = new Origins(scopes, block, onceSteps);
  const operand = held.find((node) => !mayHold(loops, origins, node));
  if (operand) {
    // To take the step earlier would not help, since the variable would still be used after it.
    const variable = scopes.variableOf(operand);
    if (variable) return refusals.sharedLocal(variable.name);
    const what = `an expression that first computes ${quoted(operand)}, and branches would share it`;
    return stepInside(scopes, ancestorsOf(operand).find(hasStep) ?? operand, what);
  }
  const local = sharedLocal(scopes, block, origins, reaches);
  if (local) return refusals.sharedLocal(local);
  const steps = own(block.body.body, 'YieldExpression');
  const changed = steps.find((step) => mayChangeSharedItem(loops, origins, step));
  return changed && refusals.changedItem(itemName(loops, changed));
}
