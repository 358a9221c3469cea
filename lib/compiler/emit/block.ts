// Puts a block's compiled statements where its generator and its call were.
import type { Node } from 'estree';
import { droppedBinders } from '../analysis/binders.js';
import type { Block } from '../analysis/blocks.js';
import { tailSite, usesArguments } from '../analysis/tail.js';
import { own, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import { js, onLineOf } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';
import { outcomeBody, parserBody } from './early-returns.js';
import { listBody } from './loops.js';

const BODIES = { Option: outcomeBody, Result: outcomeBody, List: listBody, Parser: parserBody };

/** Whether the compiled statements still need the `$` that `do_` passes. */
function needsBinder({ scopes }: Context, block: Block): boolean {
  const { body } = block;
  const dropped = droppedBinders(scopes, block, own(body.body, 'YieldExpression'));
  const parameters = scopes.parametersOf(body);
  const isUsed = parameters.some(({ references }) =>
    references.some(({ identifier }) => !dropped.has(identifier as Node)),
  );
  return (
    block.immediate &&
    (isUsed || usesArguments(scopes, body) || body.params.some(({ type }) => type !== 'Identifier'))
  );
}

/** A parser binds its parameters anew on each run. A closure shares them, so they must not change. */
function checkParser(context: Context, block: Block): void {
  const { scopes } = context;
  const { body } = block;
  const parameters = scopes.parametersOf(body);
  const changed = parameters.find(
    (variable) =>
      !scopes.isConstant(variable) ||
      !body.params.some((param) => param === variable.defs[0]?.name),
  );
  const isPlain = body.params.every(({ type }) => type === 'Identifier');
  if (usesArguments(scopes, body)) throw refusals.readsArguments();
  const hasRest = body.params.some(({ type }) => type === 'RestElement');
  if (changed && !hasRest) throw refusals.changedParameter(changed.name);
  if (!isPlain) throw refusals.otherParameters();
  if (needsBinder(context, block)) throw refusals.passesBinder();
}

/** The nodes that compiling a block replaces, each with its code. Throws a `Refusal`. */
export function emitBlock(context: Context, block: Block): [Node, Code][] {
  const { copy, helpers } = context;
  const { body, call, variable, boundTo } = block;
  if (block.monad === 'Parser') checkParser(context, block);
  const statements = BODIES[block.monad](context, block);
  const params = body.params.map((param, index) => [index > 0 ? ', ' : '', copy(param)]);
  const binder = needsBinder(context, block)
    ? `${helpers.use('binder')}(${helpers.imported(call.callee)}, ${helpers.imported(block.dictionary)})`
    : '';
  helpers.keep(call.callee);

  const site = tailSite(context.scopes, block);
  // The inner braces let a local have the name of an arrow's parameter.
  if (site)
    return [
      [
        site,
        js`{{ ${binder && js`let ${params} = ${binder};`} ${statements} ${onLineOf(site, 'end')}}}`,
      ],
    ];

  const [start] = spanOf(body);
  // The keyword is kept from the source, so that the source map knows where the function starts.
  const keyword = { start, end: start + 'function'.length };
  const fn = js`${keyword} ${body.id?.name ?? ''}(${params}) { ${statements} ${onLineOf(variable ? body : call.node, 'end')}}`;
  let use = '';
  if (block.immediate) use = boundTo ? `.call(${boundTo}, ${binder || 'void 0'})` : `(${binder})`;
  else if (boundTo) use = `.bind(${boundTo})`;
  if (!variable) return [[call.node, js`${helpers.use('same')}(${fn})${use}`]];
  return [
    [body, fn],
    [call.node, `${helpers.use('same')}(${variable})${use}`],
  ];
}
