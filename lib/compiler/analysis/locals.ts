import type { Scope } from 'eslint';
import type { Node } from 'estree';
import { ancestorsOf, contains, hasStep, own, spanOf } from '../ast.js';
import { droppedBinders } from './binders.js';
import type { Block } from './blocks.js';
import type { Reach } from './list.js';
import type { Origins } from './origins.js';
import { isOnlyRead } from './reads.js';
import type { Scopes } from './scopes.js';

/** Where `use` counts as standing. The default in `const { a = b } = yield* m` runs after the step. */
function positionOf(use: Node): number {
  const declarator = ancestorsOf(use).find(
    (node) => node.type === 'VariableDeclarator' && hasStep(node.init) && contains(node.id, use),
  );
  return declarator ? spanOf(declarator)[1] : spanOf(use)[0];
}

/** Finds a local that replay would make anew for each branch, but that nested loops would share. */
export function sharedLocal(
  scopes: Scopes,
  block: Block,
  origins: Origins,
  reaches: readonly Reach[],
): string | undefined {
  const { body } = block;
  const dropped = droppedBinders(scopes, block, own(body.body, 'YieldExpression'));

  const mayShare = (variable: Scope.Variable, use: Node): boolean =>
    origins.isSameVariable(variable) ||
    (origins.isFromStep(variable) && isOnlyRead(scopes, block, use));

  function isShared(variable: Scope.Variable): boolean {
    const [definition] = variable.defs;
    const uses = variable.references
      .filter(({ init }) => !init)
      .map(({ identifier }) => identifier as Node)
      .filter((use) => !dropped.has(use));
    const isVar = definition?.type === 'Variable' && definition.parent.kind === 'var';
    // `arguments` and a `var` outlive the loop body that they are used in.
    if (!definition || isVar) return reaches.length > 0 && uses.length > 0;
    const declared = definition.type === 'Parameter' ? 0 : spanOf(definition.node)[1];
    return uses.some((use) => {
      const used = positionOf(use);
      return reaches.some(([start, end, step]) => {
        const within = (position: number): boolean => start <= position && position <= end;
        // A use before the loop that holds the declaration would no longer find it.
        if (within(declared)) return !within(used);
        return within(used) && origins.splitsLocals(step) && !mayShare(variable, use);
      });
    });
  }

  return scopes.localsOf(body).find(isShared)?.name;
}
