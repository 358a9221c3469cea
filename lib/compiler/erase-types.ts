// Takes TypeScript out of a syntax tree, so that the rest of the compiler knows only JavaScript.
// The source text keeps its types. A bundler that hands over TypeScript strips them afterwards.

/** A node of any type. */
type Loose = { type: string } & Record<string, unknown>;

const isLoose = (value: unknown): value is Loose =>
  typeof value === 'object' && value !== null && 'type' in value;

const TYPE_KEYS = /^(typeAnnotation|returnType|implements|(type|superType)(Parameters|Arguments))$/;
const WRAPPERS = /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;
const DECLARES_A_VALUE = /^TS(Enum|Module|ImportEquals)Declaration$/;
const DECLARES_A_TYPE = /^TS((Interface|TypeAlias|NamespaceExport)Declaration|DeclareFunction)$/;

const wrapped = new WeakSet<object>();

/** Whether the source has `as T`, `<T>`, `!` or the like around `node`. */
export const isInTypeSyntax = (node: object): boolean => wrapped.has(node);

const namespaces = new WeakSet<object>();

/** Whether `node` is the declaration that stands for an enum or a namespace. */
export const isNamespace = (node: object): boolean => namespaces.has(node);

const isTypeOnly = (node: Loose): boolean =>
  (node.type === 'ImportSpecifier' && node.importKind === 'type') ||
  (node.type === 'Identifier' && node.name === 'this') ||
  /^TS(IndexSignature|DeclareMethod|Abstract)/.test(node.type) ||
  Object(node.value).type === 'TSEmptyBodyFunctionExpression';

/** The members of an enum, or the statements of a namespace. The body of `namespace A.B` is a namespace. */
function codeOf({ members, body }: Loose): unknown {
  if (!isLoose(body)) return members ?? [];
  return body.type === 'TSModuleBlock' ? body.body : [body];
}

/** An enum or a namespace declares its name, and runs its code in a function. */
function asDeclaration(node: Loose): Loose {
  const { start, end, range, loc, id } = node;
  const at = (type: string, fields: object): Loose => ({ type, start, end, range, loc, ...fields });
  const init = at('ArrowFunctionExpression', {
    params: [],
    body: at('BlockStatement', { body: codeOf(node) }),
  });
  const declarations =
    Object(id).type === 'Identifier' ? [at('VariableDeclarator', { id, init })] : [];
  const declaration = at('VariableDeclaration', { kind: 'let', declarations });
  namespaces.add(declaration);
  return declaration;
}

/** The JavaScript node that stands for `node`. */
function erased(node: Loose): Loose {
  let inner = node;
  while (WRAPPERS.test(inner.type) && isLoose(inner.expression)) {
    inner = inner.expression;
    wrapped.add(inner);
  }
  if (inner.type === 'TSParameterProperty' && isLoose(inner.parameter)) return inner.parameter;
  if (DECLARES_A_VALUE.test(inner.type)) return asDeclaration(inner);
  const isType =
    DECLARES_A_TYPE.test(inner.type) || inner.importKind === 'type' || inner.exportKind === 'type';
  // Any other node of TypeScript may hold code, as `export =` does, so it stays in the tree.
  if (!isType) return inner;
  const { start, end, range, loc } = inner;
  return { type: 'EmptyStatement', start, end, range, loc };
}

/** Erases the types of a whole tree, in place. */
export function eraseTypes(root: object): void {
  const nodes = [root].filter(isLoose);
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node)) {
      if (typeof value !== 'object' || key === 'loc' || key === 'range') continue;
      if (TYPE_KEYS.test(key)) node[key] = undefined;
      else if (isLoose(value)) node[key] = erased(value);
      else if (Array.isArray(value)) {
        node[key] = value
          .filter((item) => !isLoose(item) || !isTypeOnly(item))
          .map((item) => (isLoose(item) ? erased(item) : item));
      }
      for (const child of [node[key]].flat()) if (isLoose(child)) nodes.push(child);
    }
  }
}
