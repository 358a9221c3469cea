// Finds the calls that make blocks, and the generator that each of them means.
import type { FunctionDeclaration, FunctionExpression, Node, SimpleCallExpression } from 'estree';
import { dotted, parentOf, spanOf } from '../ast.js';
import { Refusal } from '../refusal.js';
import type { Import, Scopes } from './scopes.js';

/** A call of an imported `do_` or `doFn`. */
export interface Call {
  readonly node: SimpleCallExpression;
  readonly callee: Import;
}

/** A block's generator, and how the call gets at it. */
export interface Source {
  readonly body: FunctionExpression | FunctionDeclaration;
  /** The variable that holds it, if it is not written in the call. */
  readonly variable?: string | undefined;
  /** The argument of a `.bind(…)` on it. */
  readonly boundTo?: string | undefined;
  /** Its `name` at run time, which messages show. */
  readonly name: string;
}

/** Every such call of a module, in the order of the source. */
export const findCalls = (scopes: Scopes): Call[] =>
  scopes.nodes
    .flatMap((node): Call | [] => {
      if (node.type !== 'CallExpression') return [];
      const callee = scopes.importOf(node.callee);
      return callee?.name === 'do_' || callee?.name === 'doFn' ? { node, callee } : [];
    })
    .sort((a, b) => spanOf(a.node)[0] - spanOf(b.node)[0]);

const NO_GENERATOR = 'its body is not a function* written in place, or named and used only here';

function generatorOf(node: Node | undefined): Source['body'] {
  const isFunction = node?.type === 'FunctionExpression' || node?.type === 'FunctionDeclaration';
  if (!isFunction || !node.generator || node.async) throw new Refusal(NO_GENERATOR);
  return node;
}

function unbound(scopes: Scopes, node: Node | undefined): Source {
  if (node?.type !== 'Identifier') {
    const body = generatorOf(node);
    return { body, name: body.id?.name ?? '' };
  }
  const variable = scopes.variableOf(node);
  const [definition, ...others] = variable?.defs ?? [];
  const uses = variable?.references.filter((use) => !use.init) ?? [];
  const isDeclared =
    definition?.type === 'FunctionName' && definition.node.type === 'FunctionDeclaration';
  const body = generatorOf(isDeclared ? definition.node : scopes.initOf(node));
  const isExported = parentOf(definition?.parent ?? body)?.type.startsWith('Export');
  if (others.length > 0 || uses.length > 1 || isExported) throw new Refusal(NO_GENERATOR);
  return { body, variable: node.name, name: body.id?.name ?? node.name };
}

/** The generator that the argument `node` is, names or binds. */
export function sourceOf(scopes: Scopes, node: Node | undefined): Source {
  if (node?.type !== 'CallExpression') return unbound(scopes, node);
  const {
    callee,
    arguments: [self, ...others],
  } = node;
  const method = dotted(callee);
  const boundTo =
    self?.type === 'ThisExpression' ? 'this' : self?.type === 'Identifier' && self.name;
  if (method?.name !== 'bind' || !boundTo || others.length > 0) throw new Refusal(NO_GENERATOR);
  const source = unbound(scopes, method.object);
  return { ...source, boundTo, name: `bound ${source.name}` };
}
