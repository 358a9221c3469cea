import type { Scope } from 'eslint';
import type { Identifier, Node, Program } from 'estree';
import { contains, indexTree, parentOf, spanOf } from '../ast.js';
import { analyze } from '../vendor.js';
import { CODE_KEYS, findUnresolved } from './unresolved.js';

/** An export of another module. The name `*` stands for its namespace. */
export interface Import {
  readonly source: string;
  readonly name: string;
  /** The name under which this module imports it, or its namespace. */
  readonly local: string;
  /** Where its import declaration starts. */
  readonly declaredAt: number;
}

function append<K, V>(groups: Map<K, V[]>, key: K, values: V[]): void {
  const group = groups.get(key) ?? [];
  groups.set(key, group);
  for (const value of values) group.push(value);
}

/** What the names in a module refer to. */
export class Scopes {
  /** Every node of the module, outer ones first. */
  readonly nodes: Node[];
  /** Whether the module names `eval`, which could read or assign any variable. */
  readonly hasEval: boolean;
  /** An identifier whose meaning is not known. If there is one, the answers of this class may be wrong. */
  readonly unresolved: Identifier | undefined;
  private readonly manager: Pick<Scope.ScopeManager, 'scopes' | 'getDeclaredVariables' | 'acquire'>;
  private readonly resolved = new Map<Node, Scope.Variable | null>();
  private readonly reassigned = new Set<Scope.Variable | null>();
  private readonly opened = new Map<Node, Scope.Variable[]>();
  private readonly locals = new Map<Node, Scope.Variable[]>();
  private readonly names = new Set<string>();

  constructor(
    program: Program,
    /** Whether an import source is do-gen, or a module that re-exports it. */
    readonly isPackage: (source: string) => boolean,
  ) {
    this.nodes = indexTree(program);
    this.hasEval = this.nodes.some((node) => node.type === 'Identifier' && node.name === 'eval');
    // Without `optimistic`, one direct `eval` would leave names unresolved. Modules are strict,
    // so it cannot declare any.
    const options = {
      ecmaVersion: 2022,
      sourceType: 'module',
      optimistic: true,
      jsx: true,
      childVisitorKeys: CODE_KEYS,
      // By default, every identifier in an unknown node is taken as a read, although it may be a write.
      fallback: (): string[] => [],
    } as const;
    this.manager = analyze(program, options);
    this.unresolved = findUnresolved(this.nodes, this.manager.scopes);
    for (const { block, variableScope, variables, references } of this.manager.scopes) {
      append(this.opened, block, variables);
      append(this.locals, variableScope.block, variables);
      for (const { name, defs } of variables) if (defs.length > 0) this.names.add(name);
      for (const use of references) {
        this.resolved.set(use.identifier as Node, use.resolved);
        if (use.isWrite() && !use.init) this.reassigned.add(use.resolved);
      }
    }
  }

  /** The variable that an identifier refers to. */
  variableOf(node: Node): Scope.Variable | undefined {
    return this.resolved.get(node) ?? undefined;
  }

  /** Whether a variable keeps the value that its one declaration gives it. */
  isConstant(variable: Scope.Variable): boolean {
    const { defs } = variable;
    const declaration = defs[0]?.type === 'Variable' ? defs[0].parent : undefined;
    // Code anywhere can assign to a namespace's `export let`.
    const isOpen =
      declaration?.kind === 'let' && parentOf(declaration)?.type === 'ExportNamedDeclaration';
    return (
      defs.length === 1 && declaration?.kind !== 'var' && !isOpen && !this.reassigned.has(variable)
    );
  }

  /** What a `const` that `node` names was declared as. */
  initOf(node: Node): Node | undefined {
    const definition = this.variableOf(node)?.defs[0];
    if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return undefined;
    return (definition.node.id.type === 'Identifier' && definition.node.init) || undefined;
  }

  /** Whether anything in the module is called `name`, and so may hide a global. */
  declares(name: string): boolean {
    return this.names.has(name);
  }

  /** The variables that a declaration, a catch clause or a function's head declares. */
  declaredBy(node: Node): Scope.Variable[] {
    return this.manager.getDeclaredVariables(node);
  }

  /** The variables that a function's parameters declare. */
  parametersOf(fn: Node): Scope.Variable[] {
    return this.declaredBy(fn).filter(({ defs }) => defs[0]?.type === 'Parameter');
  }

  /** The variables of the scopes that `node` itself opens. */
  openedBy(node: Node): Scope.Variable[] {
    return this.opened.get(node) ?? [];
  }

  /** The variables of a function and of the blocks in it, without those of inner functions. */
  localsOf(fn: Node): Scope.Variable[] {
    return this.locals.get(fn) ?? [];
  }

  /** The variables from outside a function that it uses, other than the module's own. */
  capturedBy(fn: Node): Scope.Variable[] {
    const used = this.manager.acquire(fn)?.through.flatMap(({ resolved }) => resolved ?? []);
    return [...new Set(used)].filter(({ scope }) => !/^(module|global)$/.test(scope.type));
  }

  /** Whether code in `node` uses one of `variables`. */
  uses(node: Node, variables: Scope.Variable[]): boolean {
    return variables.some(({ references }) =>
      references.some(({ identifier }) => contains(node, identifier as Node)),
    );
  }

  /** Whether a function uses its own name. */
  refersToItself(fn: Node): boolean {
    return this.uses(
      fn,
      this.declaredBy(fn).filter(({ defs }) => defs[0]?.type === 'FunctionName'),
    );
  }

  /** The import that an expression is: by name, through a namespace, or through a few constants. */
  importOf(node: Node, hops = 8): Import | undefined {
    if (hops === 0) return undefined;
    if (node.type === 'MemberExpression') {
      const { property } = node;
      const key = node.computed
        ? 'value' in property && property.value
        : 'name' in property && property.name;
      const namespace = this.importOf(node.object, hops - 1);
      return namespace?.name === '*' && typeof key === 'string'
        ? { ...namespace, name: key }
        : undefined;
    }
    const init = this.initOf(node);
    if (init) return this.importOf(init, hops - 1);
    const definition = this.variableOf(node)?.defs[0];
    if (definition?.type !== 'ImportBinding') return undefined;
    // Compiled code imports by name what it needs, which would run a module of `import defer` too soon.
    if (Object(definition.parent).phase) return undefined;
    const specifier = definition.node;
    if (specifier.type === 'ImportDefaultSpecifier') return undefined;
    const found = {
      source: String(definition.parent.source.value),
      local: specifier.local.name,
      declaredAt: spanOf(definition.parent)[0],
    };
    if (specifier.type === 'ImportNamespaceSpecifier') return { ...found, name: '*' };
    const { imported } = specifier;
    return {
      ...found,
      name: imported.type === 'Identifier' ? imported.name : String(imported.value),
    };
  }

  /** The name of the package's export that an expression is. */
  exportOf(node: Node | undefined): string | undefined {
    const found = node && this.importOf(node);
    return found && this.isPackage(found.source) ? found.name : undefined;
  }
}
