import type { Scope, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node, YieldExpression } from 'estree';
import type { CallExpression, Expression, Program, Type } from 'typescript';
import { Monads } from './monads.js';
import { functionOf, outcomes, unwrap } from './syntax.js';
import { members } from './types.js';

/** What typescript-eslint's parser provides for a file that has types. */
export interface Services {
  readonly program: Program;
  readonly esTreeNodeToTSNodeMap: { get(node: Node): Expression };
  getTypeAtLocation(node: Node): Type;
}

type NodeOf<Kind> = Node & { type: Kind };

/** A file with types, and the questions that rules ask of it. */
export class File {
  readonly types: Monads;
  private readonly nodes = new Map<string, Node[]>();

  constructor(
    readonly source: SourceCode,
    readonly services: Services,
    readonly isJavaScript: boolean,
  ) {
    this.types = new Monads(services.program.getTypeChecker());
    for (const step of source.traverse()) {
      if (!('phase' in step) || typeof step.target === 'string' || step.phase !== 1) continue;
      // The language is JavaScript, so what is visited is one of its nodes.
      const node = step.target as Node;
      const same = this.nodes.get(node.type) ?? [];
      this.nodes.set(node.type, same);
      same.push(node);
    }
  }

  /** The nodes of the given kinds. */
  all<Kind extends Node['type']>(...kinds: Kind[]): NodeOf<Kind>[] {
    // Each node is filed under its own kind.
    return kinds.flatMap((kind) => this.nodes.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** The type of a node. */
  typeOf(node: Node): Type {
    return this.services.getTypeAtLocation(node);
  }

  /** The members of a node's type. */
  typesOf(node: Node): Type[] {
    return members(this.typeOf(node));
  }

  /** The type that is wanted where `node` stands. */
  expectedAt(node: Node): Type | undefined {
    return this.types.checker.getContextualType(this.services.esTreeNodeToTSNodeMap.get(node));
  }

  /** The type of the parameter that takes a call's argument, as it was declared. */
  parameterOf(call: Node, index: number): Type | undefined {
    const { checker } = this.types;
    // The node of a call is that of a call.
    const own = this.services.esTreeNodeToTSNodeMap.get(call) as CallExpression;
    const parameter = checker.getResolvedSignature(own)?.declaration?.parameters[index];
    return parameter && checker.getTypeAtLocation(parameter);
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
    return this.variablesAt(node).find(({ name }) => name === node.name);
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
