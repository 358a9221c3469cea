import { analyze } from 'eslint-scope';
import type { Scope } from 'eslint';
import type { Node, Program } from 'estree';
import { contains, nodesIn, spanOf } from '../ast.js';

/** The import source whose blocks are compiled. */
export const PACKAGE = 'do-gen';

/** What the names in a module refer to. */
export class Scopes {
  /** Every node of the module. */
  readonly nodes: Node[];
  private readonly manager: Pick<Scope.ScopeManager, 'scopes' | 'getDeclaredVariables'>;
  private readonly resolved = new Map<Node, Scope.Variable | null>();

  constructor(program: Program) {
    this.nodes = nodesIn(program);
    for (const node of this.nodes) node.range = [...spanOf(node)];
    // Without `optimistic`, one direct `eval` would leave names unresolved. Modules are strict,
    // so it cannot declare any.
    const options = {
      ecmaVersion: 2022,
      sourceType: 'module',
      optimistic: true,
      jsx: true,
    } as const;
    this.manager = analyze(program, options);
    for (const { references } of this.manager.scopes) {
      for (const { identifier, resolved } of references)
        this.resolved.set(identifier as Node, resolved);
    }
  }

  /** The variable that an identifier refers to. */
  variableOf(node: Node): Scope.Variable | undefined {
    return this.resolved.get(node) ?? undefined;
  }

  /** The variables that a declaration, a catch clause or a function's head declares. */
  declaredBy(node: Node): Scope.Variable[] {
    return this.manager.getDeclaredVariables(node);
  }

  /** The variables of the scopes that `node` itself opens. */
  openedBy(node: Node): Scope.Variable[] {
    return this.manager.scopes
      .filter(({ block }) => block === node)
      .flatMap((scope) => scope.variables);
  }

  /** The variables of a function and of the blocks in it, without those of inner functions. */
  localsOf(fn: Node): Scope.Variable[] {
    return this.manager.scopes
      .filter((scope) => scope.variableScope.block === fn)
      .flatMap((scope) => scope.variables);
  }

  /** Whether code in `node` uses one of `variables`. */
  uses(node: Node, variables: Scope.Variable[]): boolean {
    return variables.some(({ references }) =>
      references.some(({ identifier }) => contains(node, identifier as Node)),
    );
  }

  /** The export of the package that an expression is, by a named or a namespace import. */
  exportOf(node: Node): string | undefined {
    if (node.type === 'MemberExpression') {
      if (this.exportOf(node.object) !== '*') return undefined;
      if (node.property.type === 'Literal') return String(node.property.value);
      return !node.computed && node.property.type === 'Identifier' ? node.property.name : undefined;
    }
    const definition = this.variableOf(node)?.defs[0];
    if (definition?.type !== 'ImportBinding' || definition.parent.source.value !== PACKAGE)
      return undefined;
    const specifier = definition.node;
    if (specifier.type === 'ImportNamespaceSpecifier') return '*';
    if (specifier.type === 'ImportDefaultSpecifier') return undefined;
    const { imported } = specifier;
    return imported.type === 'Identifier' ? imported.name : String(imported.value);
  }
}
