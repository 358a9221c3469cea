// Blocks that the compiler cannot see, because their do_ is not imported by name. They are only reported.
import type { Node, SimpleCallExpression } from 'estree';
import { dotted } from '../ast.js';
import type { Scopes } from './scopes.js';

/** The name that an expression ends in, also as TypeScript and Babel write it for CommonJS: `(0, lib.do_)`. */
export function lastNameOf(node: Node | undefined): string | undefined {
  if (node?.type === 'SequenceExpression') return lastNameOf(node.expressions.at(-1));
  return node?.type === 'Identifier' ? node.name : node && dotted(node)?.name;
}

/** Where the module is from that `node` loads as a whole. */
function loadedWhole(node: Node): Node | undefined {
  if (node.type === 'ImportExpression') return node.source;
  if (node.type === 'CallExpression')
    return lastNameOf(node.callee) === 'require' ? node.arguments[0] : undefined;
  const isNamespace =
    node.type === 'ImportDeclaration' &&
    node.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier');
  return isNamespace ? node.source : undefined;
}

/** Whether the module has do-gen as one object, from which it could take `do_` unseen. */
export const loadsPackageWhole = (scopes: Scopes): boolean =>
  scopes.nodes.some((node) => {
    const source = loadedWhole(node);
    return source?.type === 'Literal' && scopes.isPackage(String(source.value));
  });

/** The calls of something named `do_` or `doFn` that is no import. */
export const unseenCalls = (scopes: Scopes): SimpleCallExpression[] =>
  scopes.nodes.filter(
    (node): node is SimpleCallExpression =>
      node.type === 'CallExpression' &&
      /^do(_|Fn)$/.test(lastNameOf(node.callee) ?? '') &&
      !scopes.importOf(node.callee),
  );
