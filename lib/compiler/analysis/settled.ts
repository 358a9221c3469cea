// A lifted block gets the values of its variables when it is made, and may run later. That changes
// nothing only if each variable has its last value by then.
import type { Scope } from 'eslint';
import type { Node } from 'estree';
import { ancestorsOf, contains, isFunction, isLoop, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import type { Scopes } from './scopes.js';

/**
 * The places in the scope `home` that must have been reached before `node` runs. That is `node` itself,
 * unless it is in a function declaration, which can be called from wherever it is named.
 */
function entriesTo(scopes: Scopes, node: Node, home: Node): Node[] {
  const places = new Set([node]);
  const entries = [];
  for (const place of places) {
    const hoisted = ancestorsOf(place).findLast(
      (above) => above.type === 'FunctionDeclaration' && above !== home && contains(home, above),
    );
    const names =
      hoisted && scopes.declaredBy(hoisted).filter(({ scope }) => scope.block !== hoisted);
    if (!names) entries.push(place);
    for (const { identifier } of names?.flatMap(({ references }) => references) ?? [])
      places.add(identifier as Node);
  }
  return entries;
}

const isBefore = (first: Node, second: Node): boolean => spanOf(first)[1] <= spanOf(second)[0];

/** Whether a variable has left its dead zone by the time that `place` runs. */
function isInitialised({ defs: [definition], scope }: Scope.Variable, place: Node): boolean {
  const { block } = scope;
  switch (definition?.type) {
    case 'FunctionName':
      return true;
    case 'Parameter':
    case 'CatchClause':
      return 'body' in block && contains(block.body as Node, place);
    case 'ClassName': {
      const isInMember = (node: Node): boolean =>
        (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') &&
        !!node.value &&
        contains(node.value, place);
      return scope.type === 'class'
        ? definition.node.body.body.some(isInMember)
        : isBefore(definition.node, place) && scope.type !== 'switch';
    }
    case 'Variable': {
      const { id, init } = definition.node;
      if (id.type === 'Identifier' && init && isFunction(init) && contains(init, place))
        return true;
      const declared = 'right' in block ? block.right : definition.node;
      // A switch can jump over a declaration into a later case.
      const [ownCase = block] = ancestorsOf(id).filter(({ type }) => type === 'SwitchCase');
      return isBefore(declared, place) && (scope.type !== 'switch' || contains(ownCase, place));
    }
    default:
      return false;
  }
}

/** Whether an assignment is over for good by the time that `place` runs. */
function isPast(
  { identifier, writeExpr, from }: Scope.Reference,
  { scope }: Scope.Variable,
  place: Node,
): boolean {
  const write = (writeExpr ?? identifier) as Node;
  const repeats = ancestorsOf(write).some(
    (above) => isLoop(above) && contains(scope.block, above) && contains(above, place),
  );
  return from.variableScope === scope.variableScope && isBefore(write, place) && !repeats;
}

/** Throws a `Refusal` unless `variable` has its last value wherever `body` is made. */
export function checkSettled(scopes: Scopes, variable: Scope.Variable, body: Node): void {
  const { name, defs, references, scope } = variable;
  const entries = entriesTo(scopes, body, scope.block);
  const isVar = defs[0]?.type === 'Variable' && defs[0].parent.kind === 'var';
  const writes = references.filter((use) => use.isWrite() && (isVar || !use.init));
  const isOnce = defs.length === 1;
  if (
    !isOnce ||
    !entries.every((place) => writes.every((write) => isPast(write, variable, place)))
  ) {
    throw refusals.assignedLater(name);
  }
  if (!entries.every((place) => isInitialised(variable, place))) {
    throw refusals.notInitialised(name);
  }
}
