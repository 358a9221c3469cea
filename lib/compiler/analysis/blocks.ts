import type { FunctionExpression, Node, SimpleCallExpression } from 'estree';
import { contains, hasStep, hasUsing, nodesIn, own } from '../ast.js';
import { planLoops } from './list.js';
import type { Loops } from './list.js';
import type { Scopes } from './scopes.js';
import { needsOwnFunction, tailPositions } from './tail.js';

/** A block that can be compiled. */
export type Block = {
  readonly call: SimpleCallExpression;
  readonly body: FunctionExpression;
  /** Whether it is a `do_`, which runs at once, rather than a `doFn`. */
  readonly immediate: boolean;
  /** What its statements replace, if it can do without a function of its own. */
  readonly tail?: Node | undefined;
} & (
  | {
      readonly monad: 'Option' | 'Result';
      /** Whether its own code can run after a failure, and so could hide it. */
      readonly guarded: boolean;
    }
  | { readonly monad: 'List'; readonly loops: Loops }
);

/** A block that stays as written. */
export interface Skip {
  readonly call: SimpleCallExpression;
  readonly reason: string;
}

/** Every call of `do_` and `doFn` in a module, with the verdict on it. */
export function findBlocks(scopes: Scopes): (Block | Skip)[] {
  const tails = tailPositions(scopes);
  return scopes.nodes.flatMap((call): Block | Skip | [] => {
    if (call.type !== 'CallExpression') return [];
    const callee = scopes.exportOf(call.callee);
    if (callee !== 'do_' && callee !== 'doFn') return [];
    const block = judge(scopes, call, callee === 'do_');
    if (typeof block === 'string') return { call, reason: block };
    const merges = block.immediate && !needsOwnFunction(scopes, block.body);
    return { ...block, tail: merges ? tails.get(call) : undefined };
  });
}

function judge(scopes: Scopes, call: SimpleCallExpression, immediate: boolean): Block | string {
  const [dictionary, body, ...extra] = call.arguments;
  const monad = dictionary && scopes.exportOf(dictionary);
  if (monad !== 'Option' && monad !== 'Result' && monad !== 'List') {
    return 'its dictionary is not the imported Option, Result or List';
  }
  if (body?.type !== 'FunctionExpression' || !body.generator || body.async || extra.length > 0) {
    return 'its body is not a function* written in place';
  }
  const self = scopes.declaredBy(body).filter(({ defs }) => defs[0]?.type === 'FunctionName');
  if (scopes.uses(body, self)) return 'its body refers to itself by name';
  if (nodesIn(body).some((node) => node.type === 'Identifier' && node.name === 'eval'))
    return 'it uses eval';
  if (
    scopes
      .localsOf(body)
      .some(({ defs }) => defs.length > 1 && defs.some(({ type }) => type !== 'Variable'))
  ) {
    return 'it declares a parameter or a function twice';
  }

  if (monad === 'List') {
    const loops = planLoops(scopes, body, immediate);
    return typeof loops === 'string' ? loops : { call, body, immediate, monad, loops };
  }
  const guarded = own(body.body, 'TryStatement').length > 0 || hasUsing(body.body);
  return obstacle(scopes, body.body) ?? { call, body, immediate, monad, guarded };
}

/** Why the steps of an Option or Result block cannot be moved in front of their statements. */
function obstacle(scopes: Scopes, body: Node): string | undefined {
  if (own(body, 'ClassDeclaration').some(hasStep)) return 'a class declaration takes a step';

  // Moved out of its statement, such code would see an outer variable of the same name.
  const heads: [Node, Node[]][] = [
    ...[...own(body, 'ForOfStatement'), ...own(body, 'ForInStatement')].map(
      (loop): [Node, Node[]] => [loop, [loop.right]],
    ),
    ...own(body, 'SwitchStatement').map((node): [Node, Node[]] => [
      node,
      node.cases.flatMap(({ test }) => test ?? []),
    ]),
  ];
  for (const [node, parts] of heads) {
    if (parts.some(hasStep) && parts.some((part) => scopes.uses(part, scopes.openedBy(node)))) {
      return "a step in a statement's head uses a variable of that statement";
    }
  }

  // A pattern with a step is bound in a `try` and copied out, so a closure would keep the original.
  const binders = [...own(body, 'VariableDeclarator'), ...own(body, 'CatchClause')];
  for (const node of binders) {
    const pattern = node.type === 'CatchClause' ? node.param : node.id;
    if (!pattern || !hasStep(pattern)) continue;
    const captured = scopes
      .declaredBy(node)
      .some(({ scope, references }) =>
        references.some(
          ({ identifier, from }) =>
            contains(pattern, identifier as Node) && from.variableScope !== scope.variableScope,
        ),
      );
    if (captured) return 'a pattern with a step has a function that uses its variables';
  }
  return undefined;
}
