// eslint-scope passes over syntax that it does not know. A use of a variable that is missed in this way
// could be given an old value, so this file lists what is known, and takes every other name as unresolved.
import type { Scope } from 'eslint';
import type { Identifier, Node } from 'estree';
import { ancestorsOf, isEnumMember, isFunction, parentOf, spanOf } from '../ast.js';

/** The keys that hold code, for the nodes whose keys eslint-scope does not have. */
export const CODE_KEYS = {
  ClassBody: ['decorators', 'body'],
  Decorator: ['expression'],
  ImportExpression: ['source', 'options'],
  JSXFragment: ['children'],
  JSXSpreadAttribute: ['argument'],
  JSXSpreadChild: ['expression'],
  StaticBlock: ['body'],
  TSEnumMember: ['initializer'],
  TSExportAssignment: ['expression'],
};

/** The keys where an identifier is no variable, unless its parent is `computed`. */
const NAME_KEYS: Partial<Record<string, string[]>> = {
  BreakStatement: ['label'],
  ContinueStatement: ['label'],
  ExportAllDeclaration: ['exported'],
  ExportNamespaceSpecifier: ['exported'],
  ExportSpecifier: ['exported'],
  ImportAttribute: ['key'],
  ImportSpecifier: ['imported'],
  LabeledStatement: ['label'],
  MemberExpression: ['property'],
  MetaProperty: ['meta', 'property'],
  MethodDefinition: ['key'],
  Property: ['key'],
  PropertyDefinition: ['key'],
  TSEnumMember: ['id'],
};

function isMerelyName(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent || ('computed' in parent && parent.computed)) return false;
  // The `a` of `export { a } from 'm'` is a name in another module.
  if (parent.type === 'ExportSpecifier' && parent.local === node)
    return !!Object(parentOf(parent)).source;
  return !!NAME_KEYS[parent.type]?.some((key) => Object(parent)[key] === node);
}

const isDecorator = ({ type }: { readonly type: string }): boolean => type === 'Decorator';

/** Whether the scopes do not show all that a use in a decorator or an enum means. */
function isMisleading(use: Scope.Reference): boolean {
  const identifier = use.identifier as Node;
  const [definition] = use.resolved?.defs ?? [];

  // `@dec(A) class A {}`: the decorator is outside the class, and was resolved as if it were inside.
  // That changes nothing where it reads the name of a declaration, since both names hold the class.
  if (definition?.type === 'ClassName' && use.resolved?.scope.type === 'class') {
    const isOutside = spanOf(identifier)[0] < spanOf(definition.name)[0];
    return isOutside && (use.isWrite() || definition.node.type === 'ClassExpression');
  }
  // `@dec(n = 1)`: legacy decorators run after the static fields, and standard ones before them.
  if (use.isWrite()) {
    const owner = ancestorsOf(identifier).find((node) => isFunction(node) || isDecorator(node));
    return !!owner && isDecorator(owner);
  }
  // `const n = 1` above `enum E { A = n, B }`: TypeScript works `B` out from the text of the const,
  // which it could not do if a lifted generator took `n` as a parameter.
  const isLocalConst =
    definition?.type === 'Variable' &&
    definition.parent.kind === 'const' &&
    use.resolved?.scope.type !== 'module';
  const above = isLocalConst ? ancestorsOf(identifier) : [];
  return above.some(isEnumMember) && above.some((node) => isFunction(node) && node.generator);
}

/** The first identifier in `nodes` that may be a variable, and that `scopes` do not account for. */
export function findUnresolved(nodes: Node[], scopes: Scope.Scope[]): Identifier | undefined {
  const known = new Set<object>();
  for (const { variables, references } of scopes) {
    for (const { identifiers } of variables) for (const name of identifiers) known.add(name);
    for (const use of references) if (!isMisleading(use)) known.add(use.identifier);
  }
  return nodes.find(
    (node): node is Identifier =>
      node.type === 'Identifier' && !known.has(node) && !isMerelyName(node),
  );
}
