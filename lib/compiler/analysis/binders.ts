import type { Node, YieldExpression } from 'estree';
import { dotted } from '../ast.js';
import type { Block } from './blocks.js';
import type { Scopes } from './scopes.js';

/** The parts of a step that is written `yield* $(value)` or `yield* $.once(f)`. */
export interface BinderStep {
  readonly binder: Node;
  readonly isOnce: boolean;
  /** The expression that compiled code evaluates. Of `$.once(() => m)` it is `m`. */
  readonly value: Node;
  /** Set if `value` is the `f` of `$.once(f)`. Unless that is written in place, it may be no function. */
  readonly call?: 'direct' | 'checked';
}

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

/** How compiled code gets what `f()` gives. An arrow shares `this` and `arguments`, so its body can stand alone. */
function resultOf(scopes: Scopes, f: Node): Pick<BinderStep, 'value' | 'call'> {
  if (f.type !== 'ArrowFunctionExpression')
    return { value: f, call: f.type === 'FunctionExpression' ? 'direct' : 'checked' };
  const { async, params, body } = f;
  // The `do_` of `() => do_(…)` may be compiled to statements. See `tailSite`.
  const hasStatements =
    body.type === 'BlockStatement' ||
    (body.type === 'CallExpression' && scopes.exportOf(body.callee) === 'do_');
  return async || params.length > 0 || hasStatements
    ? { value: f, call: 'direct' }
    : { value: body };
}

/** The parts of a step that goes through the `$` of the block's monad. */
export function throughBinder(
  scopes: Scopes,
  block: Block,
  { delegate, argument }: YieldExpression,
): BinderStep | undefined {
  if (!delegate || argument?.type !== 'CallExpression') return undefined;
  const [value, ...others] = argument.arguments;
  if (!value || value.type === 'SpreadElement' || others.length > 0) return undefined;
  const method = dotted(argument.callee);
  const isOnce = method?.name === 'once';
  const binder = isOnce ? method.object : argument.callee;
  if (!isBinder(scopes, block, binder)) return undefined;
  return { binder, isOnce, ...(isOnce ? resultOf(scopes, value) : { value }) };
}

/** What a step takes, without any `$` around it. */
export const operandOf = (
  scopes: Scopes,
  block: Block,
  step: YieldExpression,
): Node | null | undefined => throughBinder(scopes, block, step)?.value ?? step.argument;

/** The uses of `$` that compiled code leaves out: those in steps, unless `$.once` may have an error to throw. */
export const droppedBinders = (scopes: Scopes, block: Block, steps: YieldExpression[]): Set<Node> =>
  new Set(
    steps.flatMap((step) => {
      const parts = throughBinder(scopes, block, step);
      return parts && parts.call !== 'checked' ? parts.binder : [];
    }),
  );
