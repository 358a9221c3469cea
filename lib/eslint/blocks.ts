import type { Rule, Scope } from 'eslint';
import type { CallExpression, Node } from 'estree';
import type { Program, Type } from 'typescript';
import { Types } from './types.js';

/** A block's body and monad, with the means to look at types in it. */
export interface Block {
  readonly body: Node;
  readonly lambda: Type;
  readonly types: Types;
  typeOf(node: Node): Type;
  /** The name of a `$` that is in scope at `node`. */
  binderAt(node: Node): string | undefined;
}

/** What typescript-eslint's parser provides. */
interface Services {
  readonly program?: Program | null;
  getTypeAtLocation(node: Node): Type;
}

/** The scopes around `node`, innermost first. */
export function scopesAround(context: Rule.RuleContext, node: Node): Scope.Scope[] {
  const scopes = [];
  for (
    let scope: Scope.Scope | null = context.sourceCode.getScope(node);
    scope;
    scope = scope.upper
  )
    scopes.push(scope);
  return scopes;
}

/** The variable that `name` refers to at `node`. */
export const variableAt = (
  context: Rule.RuleContext,
  node: Node,
  name: string,
): Scope.Variable | undefined =>
  scopesAround(context, node).flatMap((scope) => scope.set.get(name) ?? [])[0];

/** The generator that an argument is, or names in this file. */
function generatorOf(context: Rule.RuleContext, argument: Node | undefined): Node | undefined {
  let node = argument;
  if (node?.type === 'Identifier') node = variableAt(context, node, node.name)?.defs[0]?.node;
  if (node?.type === 'VariableDeclarator') node = node.init ?? undefined;
  return node && 'generator' in node && node.generator ? node : undefined;
}

/** Calls are recognised by type, which sees through renaming, re-exports and shadowing. */
function blockOf(context: Rule.RuleContext, call: CallExpression): Block | undefined {
  const [dictionary, argument] = call.arguments;
  const body = generatorOf(context, argument);
  if (!dictionary || !body) return undefined;
  const services: Services | undefined = context.sourceCode.parserServices;
  if (!services?.program) {
    if (!/['"]do-gen['"]/.test(context.sourceCode.text)) return undefined;
    throw new Error(
      "do-gen: the rules need types. Use typescript-eslint's parser with parserOptions.projectService.",
    );
  }
  const types = new Types(services.program.getTypeChecker());
  const typeOf = (node: Node): Type => services.getTypeAtLocation(node);
  const lambda = types.property(typeOf(dictionary), '~lambda');
  if (!lambda || !/^(do_|doFn)$/.test(typeOf(call.callee).symbol?.name ?? '')) return undefined;

  const binderAt = (node: Node): string | undefined =>
    scopesAround(context, node)
      .flatMap((scope) => scope.variables)
      .find((variable) => {
        const type = variable.identifiers[0] && typeOf(variable.identifiers[0]);
        if (type?.symbol?.name !== 'Binder' || types.argumentsOf(type)[0] !== lambda) return false;
        return variableAt(context, node, variable.name) === variable;
      })?.name;
  return { body, lambda, types, typeOf, binderAt };
}

/**
 * A rule's listeners: `check` gets each node that `selector` matches directly in a block's body,
 * or with `nested` also in the functions inside it.
 */
export function inBlocks<T extends Node>(
  context: Rule.RuleContext,
  selector: string,
  check: (node: T, block: Block) => void,
  nested = false,
): Rule.RuleListener {
  const blocks = new Map<Node, Block>();
  const found: T[] = [];
  return {
    // The selector matches only nodes of the type `T`.
    [selector]: (node: Node) => void found.push(node as T),
    'CallExpression:exit'(call) {
      const block = blockOf(context, call);
      if (block) blocks.set(block.body, block);
    },
    // A body may stand before the call that makes it a block.
    'Program:exit'() {
      for (const node of blocks.size > 0 ? found : []) {
        const functions = scopesAround(context, node).filter(({ type }) => type === 'function');
        for (const scope of nested ? functions : functions.slice(0, 1)) {
          const block = blocks.get(scope.block);
          if (block) check(node, block);
        }
      }
    },
  };
}
