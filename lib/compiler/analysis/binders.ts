import type { Node, YieldExpression } from 'estree';
import type { Block } from './blocks.js';
import type { Scopes } from './scopes.js';

function isBinder(scopes: Scopes, block: Block, node: Node): boolean {
  const made = scopes.initOf(node) ?? node;
  if (made.type === 'CallExpression') {
    return (
      scopes.exportOf(made.callee) === 'binder' &&
      scopes.exportOf(made.arguments[0]) === block.monad
    );
  }
  const variable = scopes.variableOf(node);
  const isParameter = !!variable && variable.defs[0]?.name === block.body.params[0];
  return block.immediate && isParameter && scopes.isConstant(variable);
}

/** The two parts of a step that is written `yield* $(value)`, with the `$` of the block's monad. */
export function throughBinder(
  scopes: Scopes,
  block: Block,
  { delegate, argument }: YieldExpression,
): { binder: Node; value: Node } | undefined {
  if (!delegate || argument?.type !== 'CallExpression') return undefined;
  const [value, ...others] = argument.arguments;
  if (!value || value.type === 'SpreadElement' || others.length > 0) return undefined;
  return isBinder(scopes, block, argument.callee) ? { binder: argument.callee, value } : undefined;
}

/** The uses of `$` that compiled code leaves out: those in steps. */
export const droppedBinders = (scopes: Scopes, block: Block, steps: YieldExpression[]): Set<Node> =>
  new Set(steps.flatMap((step) => throughBinder(scopes, block, step)?.binder ?? []));
