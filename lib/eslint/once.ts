// The code that only a `$.once` step runs. A replay skips it, but makes the block's locals anew:
//
//   do_(List, function* ($) {
//     let n = 0;
//     yield* $.once(() => [n++]);
//     return n + (yield* $([10, 20]));
//   });
//
// This gives [11, 20], because the second branch has an `n` that nothing has changed.
import type { Scope } from 'eslint';
import type { Function as FunctionNode, Node, YieldExpression } from 'estree';
import type { Block } from './blocks.js';
import type { File } from './file.js';
import type { Mutation } from './mutations.js';
import { isGuard, operationOf } from './operations.js';
import { onceFunctionOf, takenBy } from './steps.js';
import {
  asCall,
  functionOf,
  isFunction,
  isWithin,
  methodOf,
  parentOf,
  pathOf,
  unwrap,
} from './syntax.js';

const MAKES_OBJECT = /^(Array|Object|New)Expression$/;
const MAKES_ARRAY = /^(map|flatMap|filter|slice|concat|toSorted|toReversed)$/;
const LOOP = /^(For(In|Of)?|While|DoWhile)Statement$/;

/** The identifier of a reference, unless it is in JSX. */
const placeOf = ({ identifier }: Scope.Reference): Node[] =>
  identifier.type === 'Identifier' ? [identifier] : [];

/** The places outside a function that name it. */
function usesOf(file: File, fn: FunctionNode): Node[] {
  const declaration = fn.type === 'FunctionDeclaration' ? fn : parentOf(fn);
  const name = declaration && 'id' in declaration && declaration.id;
  const uses = (name && file.variableOf(name)?.references) || [];
  return uses
    .filter((use) => use.isRead())
    .flatMap(placeOf)
    .filter((use) => !isWithin(use, fn));
}

/** The calls of `$.once` in `block` that run `node`. It gives none if other code may run it too. */
export function onceCallsOf(file: File, block: Block, node: Node, following: Node[] = []): Node[] {
  const path = pathOf(node);
  const inBlock = path.filter((outer) => outer !== block.body && isWithin(outer, block.body));
  const calls = inBlock.filter((call) => path.some((inner) => isMakeOf(file, call, inner)));
  if (calls.length > 0) return calls;
  // The block may give a function of its own to `$.once`, or call it only from there.
  for (const fn of inBlock.filter(isFunction).filter((fn) => !following.includes(fn))) {
    const byUse = usesOf(file, fn).map((use) => onceCallsOf(file, block, use, [...following, fn]));
    if (byUse.length > 0 && byUse.every((found) => found.length > 0)) return byUse.flat();
  }
  return [];
}

/** Whether `node` is the function of the `$.once` that `call` is. Every replay evaluates a `f()` there. */
const isMakeOf = (file: File, call: Node, node: Node): boolean =>
  (isFunction(node) || node.type === 'Identifier') && onceFunctionOf(file, call) === node;

/** Whether `step` is a `$.once` after which the block may branch, so that several branches get one item. */
export function isSharedOnce(file: File, step: YieldExpression): boolean {
  if (!step.argument || !onceFunctionOf(file, step.argument)) return false;
  const [, end = 0] = step.range ?? [];
  const scope = pathOf(step).find(({ type }) => type === 'BlockStatement') ?? step;
  return file
    .all('YieldExpression')
    .filter((later) => isWithin(later, scope) && functionOf(later) === functionOf(step))
    .some((later) => (later.range?.[0] ?? 0) >= end && mayBranch(file, later));
}

/** A `guard`, a plain operation such as `pure`, and an array of at most one item give no second branch. */
function mayBranch(file: File, { argument }: YieldExpression): boolean {
  const isSingle = (taken: Node): boolean => {
    if (taken.type === 'ArrayExpression')
      return taken.elements.length < 2 && taken.elements[0]?.type !== 'SpreadElement';
    const call = asCall(taken);
    if (!call) return false;
    return (
      isGuard(file, call) ||
      /^(fail|pure|get|gets|put|modify)$/.test(operationOf(file, call.callee)?.name ?? '')
    );
  };
  const taken = argument ? takenBy(file, argument) : [];
  return taken.length === 0 || !taken.every(isSingle);
}

/** Whether `node` surely makes an object each time that it is evaluated. */
function makesObject(file: File, node: Node): boolean {
  const method = methodOf(node);
  if (!method) return MAKES_OBJECT.test(node.type);
  return MAKES_ARRAY.test(method.name) && file.types.items(file.typeOf(method.receiver)).length > 0;
}

const isUsedIn = (use: Scope.Reference, outer: Node | null | undefined): boolean =>
  !!outer && placeOf(use).some((place) => isWithin(place, outer));

/** Whether the first of `uses` needs the old value, as `n++` and `n = n + 1` do and `n = 0` does not. */
const startsWithRead = ([first, ...rest]: Scope.Reference[]): boolean =>
  !!first && (first.isRead() || rest.some((use) => isUsedIn(use, first.writeExpr)));

/** Whether the variable is read after the step `call`: further on, or in the next turn of a loop. */
function isReadAfter({ references, scope }: Scope.Variable, call: Node, change: Node): boolean {
  const [, end = 0] = call.range ?? [];
  const later = references
    .filter(({ identifier }) => (identifier.range?.[0] ?? 0) >= end)
    // The function that makes the change may be declared below its step.
    .filter((use) => !isUsedIn(use, functionOf(change)));
  if (later.length > 0) return startsWithRead(later);
  const loop = pathOf(call).find(({ type }) => LOOP.test(type));
  const outlivesTurn = !!loop && loop !== scope.block && isWithin(loop, scope.block);
  return outlivesTurn && startsWithRead(references.filter((use) => isUsedIn(use, loop)));
}

/**
 * The local of `block` that surely loses a change in a replay, given that the `$.once` of `call` makes
 * the change. It is the variable that is assigned, or that names an object which the block has made.
 */
export function lostLocal(
  file: File,
  block: Block,
  call: Node,
  { target, depth }: Mutation,
): Node | undefined {
  const node = unwrap(target);
  if (node.type === 'MemberExpression')
    return lostLocal(file, block, call, { target: node.object, depth: depth + 1 });
  const variable = file.variableOf(node);
  if (!variable || !isWithin(call, variable.scope.block) || depth > 1) return undefined;
  const made = depth === 0 ? variable.scope.block : file.resolve(node);
  if (!isWithin(made, block.body) || (depth === 1 && !makesObject(file, made))) return undefined;
  return isReadAfter(variable, call, node) ? node : undefined;
}
