import type { Scope } from 'eslint';
import type { FunctionExpression, Node } from 'estree';
import { nodesIn, spanOf } from '../ast.js';
import type { Scopes } from './scopes.js';

/** The source range that runs once for each item of a step. */
export type Reach = readonly [start: number, end: number];

/** Whether binding a pattern can make a fresh object. */
const makesObjects = (pattern: Node): boolean =>
  nodesIn(pattern).some(({ type }) => type === 'RestElement' || type === 'AssignmentPattern');

/**
 * Finds a local that replay would make anew for each branch, but that nested loops would share.
 * `dropped` holds the uses of `$`, which the loops do not keep.
 */
export function sharedLocal(
  scopes: Scopes,
  body: FunctionExpression,
  reaches: readonly Reach[],
  dropped: ReadonlySet<Node>,
): string | undefined {
  const locals = scopes.localsOf(body);

  /** Whether each replay gives the variable the very same value. */
  function isStable(variable: Scope.Variable, seen: Scope.Variable[] = []): boolean {
    const [definition] = variable.defs;
    if (seen.includes(variable)) return false;
    if (definition?.type === 'Parameter') {
      return !body.params.some(makesObjects) && !variable.references.some((use) => use.isWrite());
    }
    if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return false;
    const { id, init } = definition.node;
    if (init?.type === 'YieldExpression') return !makesObjects(id);
    return id.type === 'Identifier' && !!init && isSame(init, [...seen, variable]);
  }

  /** Whether an expression gives a primitive, or an object that is older than the replay. */
  function isSame(node: Node, seen: Scope.Variable[]): boolean {
    switch (node.type) {
      case 'Literal':
        return !('regex' in node && node.regex);
      case 'TemplateLiteral':
      case 'UnaryExpression':
      case 'BinaryExpression':
        return true;
      case 'LogicalExpression':
        return isSame(node.left, seen) && isSame(node.right, seen);
      case 'ConditionalExpression':
        return isSame(node.consequent, seen) && isSame(node.alternate, seen);
      case 'Identifier': {
        const variable = scopes.variableOf(node);
        return !variable || !locals.includes(variable) || isStable(variable, seen);
      }
      default:
        return false;
    }
  }

  function isShared(variable: Scope.Variable): boolean {
    const [definition] = variable.defs;
    const uses = variable.references.filter(
      (use) => !use.init && !dropped.has(use.identifier as Node),
    );
    const isVar = definition?.type === 'Variable' && definition.parent.kind === 'var';
    // `arguments` and a `var` outlive the loop body that they are used in.
    if (!definition || isVar) return reaches.length > 0 && uses.length > 0;
    const declared = definition.type === 'Parameter' ? 0 : spanOf(definition.node)[1];
    return uses.some(({ identifier }) =>
      reaches.some(([start, end]) => {
        const within = (position: number): boolean => start <= position && position <= end;
        const usedWithin = within(spanOf(identifier as Node)[0]);
        // A use before the loop that holds the declaration would no longer find it.
        return within(declared) ? !usedWithin : usedWithin && !isStable(variable);
      }),
    );
  }

  return locals.find(isShared)?.name;
}
