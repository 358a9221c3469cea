import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import type { CallExpression, Expression, Program, Type } from 'typescript';
import { Monads } from './monads.js';
import { Source } from './source.js';
import { members } from './types.js';

/** What typescript-eslint's parser provides for a file that has types. */
export interface Services {
  readonly program: Program;
  readonly esTreeNodeToTSNodeMap: { get(node: Node): Expression };
  getTypeAtLocation(node: Node): Type;
}

/** A file with types, and the questions that rules ask of it. */
export class File extends Source {
  readonly types: Monads;

  constructor(
    source: SourceCode,
    readonly services: Services,
    readonly isJavaScript: boolean,
  ) {
    super(source);
    this.types = new Monads(services.program.getTypeChecker());
  }

  /** The type of a node. */
  typeOf(node: Node): Type {
    return this.services.getTypeAtLocation(node);
  }

  /** The members of a node's type. */
  typesOf(node: Node): Type[] {
    return members(this.typeOf(node));
  }

  /** Whether TypeScript's own library declares the type, as it does the methods of `Map`. */
  isFromStandardLibrary({ symbol }: Type): boolean {
    const { program } = this.services;
    return (symbol?.declarations ?? []).some((declaration) =>
      program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
    );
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
}
