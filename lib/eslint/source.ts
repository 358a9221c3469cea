import type { Scope, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node, YieldExpression } from 'estree';
import { functionOf, outcomes, unwrap } from './syntax.js';

type NodeOf<Kind> = Node & { type: Kind };

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value;

/** A file's syntax and scopes, which every linter provides with or without types. */
export class Source {
  private readonly nodes = new Map<string, Node[]>();

  constructor(readonly source: SourceCode) {
    this.add(source.ast);
  }

  /** Files `node` and its descendants by kind. oxlint lacks ESLint's `SourceCode.traverse`. */
  private add(node: Node): void {
    const same = this.nodes.get(node.type) ?? [];
    this.nodes.set(node.type, same);
    same.push(node);
    const keys = this.source.visitorKeys[node.type] ?? [];
    for (const child of keys.flatMap((key): unknown => Reflect.get(node, key)))
      if (isNode(child)) this.add(child);
  }

  /** The nodes of the given kinds. */
  all<Kind extends Node['type']>(...kinds: Kind[]): NodeOf<Kind>[] {
    // Each node is filed under its own kind.
    return kinds.flatMap((kind) => this.nodes.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** The `yield`s in a function's own code. */
  yieldsOf(body: Node): YieldExpression[] {
    return this.all('YieldExpression').filter((node) => functionOf(node) === body);
  }

  /** The expressions that a function may return. */
  returnsOf(fn: FunctionNode): Node[] {
    if (fn.body.type !== 'BlockStatement') return outcomes(fn.body);
    return this.all('ReturnStatement')
      .filter((node) => functionOf(node) === fn)
      .flatMap(({ argument }) => (argument ? outcomes(argument) : []));
  }

  /** The variables that can be named at `node`, innermost first. */
  variablesAt(node: Node): Scope.Variable[] {
    const scopes = [];
    for (let at: Scope.Scope | null = this.source.getScope(node); at; at = at.upper)
      scopes.push(at);
    return scopes.flatMap((scope) => scope.variables);
  }

  /** The variable that an identifier names. */
  variableOf(node: Node): Scope.Variable | undefined {
    if (node.type !== 'Identifier') return undefined;
    let scope: Scope.Scope | null = this.source.getScope(node);
    while (scope && !scope.set.has(node.name)) scope = scope.upper;
    return scope?.set.get(node.name);
  }

  /** The expression or function that `node` stands for, through variables that never change. */
  resolve(given: Node, seen = new Set<Node>()): Node {
    const node = unwrap(given);
    const variable = this.variableOf(node);
    const definition = variable?.defs.findLast(({ type }) => type !== 'Parameter');
    if (!definition || seen.has(node)) return node;
    if (variable?.references.some((use) => use.isWrite() && !use.init)) return node;
    if (definition.type === 'FunctionName') return definition.node;
    if (definition.type !== 'Variable') return node;
    const { id, init } = definition.node;
    return init && id.type === 'Identifier' ? this.resolve(init, seen.add(node)) : node;
  }
}
