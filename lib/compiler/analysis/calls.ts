// Finds the calls that make blocks, and the generator that each of them means.
import type { FunctionDeclaration, FunctionExpression, Node, SimpleCallExpression } from 'estree';
import { ancestorsOf, dotted, isEnumMember, parentOf, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import type { Import, Scopes } from './scopes.js';

/** A call of an imported `do_` or `doFn`. */
export interface Call {
  readonly node: SimpleCallExpression;
  readonly callee: Import;
}

/** A block's generator, and how the call gets at it. */
export interface BlockSource {
  readonly body: FunctionExpression | FunctionDeclaration;
  /** The variable that holds it, if it is not written in the call. */
  readonly variable?: string | undefined;
  /** The argument of a `.bind(…)` on it. */
  readonly boundTo?: string | undefined;
  /** Its `name` at run time, which messages show. */
  readonly name: string;
}

/** Every such call of a module that is not in an enum, in the order of the source. */
export const findCalls = (scopes: Scopes): Call[] =>
  scopes.nodes
    .flatMap((node): Call | [] => {
      if (node.type !== 'CallExpression') return [];
      const callee = scopes.importOf(node.callee);
      if (callee?.name !== 'do_' && callee?.name !== 'doFn') return [];
      // In an enum, a member hides any variable of its name, which the scopes do not show.
      return ancestorsOf(node).some(isEnumMember) ? [] : { node, callee };
    })
    .sort((a, b) => spanOf(a.node)[0] - spanOf(b.node)[0]);

/** The function in `__name(function* f() {}, 'f')`, which is how esbuild and tsx keep a name that it has anyway. */
function withoutKeptName(node: Node | undefined): Node | undefined {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') return node;
  const [fn, name] = node.arguments;
  const isSame =
    fn?.type === 'FunctionExpression' && name?.type === 'Literal' && fn.id?.name === name.value;
  return isSame && node.callee.name === '__name' ? fn : node;
}

function generatorOf(node: Node | undefined): BlockSource['body'] {
  const isFunction = node?.type === 'FunctionExpression' || node?.type === 'FunctionDeclaration';
  if (!isFunction || !node.generator || node.async) throw refusals.noGenerator();
  return node;
}

function unbound(scopes: Scopes, node: Node | undefined): BlockSource {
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
  if (others.length > 0 || uses.length > 1 || isExported) throw refusals.noGenerator();
  return { body, variable: node.name, name: body.id?.name ?? node.name };
}

/** The parts of `target.bind(self)`, or else the argument itself as the target. */
function partsOf(argument: Node | undefined): { target: Node | undefined; boundTo?: string } {
  if (argument?.type === 'CallExpression') {
    const [self, ...others] = argument.arguments;
    const method = dotted(argument.callee);
    const boundTo =
      self?.type === 'ThisExpression' ? 'this' : self?.type === 'Identifier' && self.name;
    if (method?.name === 'bind' && boundTo && others.length === 0)
      return { target: withoutKeptName(method.object), boundTo };
  }
  return { target: withoutKeptName(argument) };
}

const bound = (source: BlockSource, boundTo: string | undefined): BlockSource =>
  boundTo ? { ...source, boundTo, name: `bound ${source.name}` } : source;

/** The synchronous generator that the argument `node` is, names or binds. */
export function sourceOf(scopes: Scopes, node: Node | undefined): BlockSource {
  const { target, boundTo } = partsOf(node);
  return bound(unbound(scopes, target), boundTo);
}

/** The generator, of either kind, that is written in the argument `node`. */
export function inPlaceSourceOf(node: Node | undefined): BlockSource | undefined {
  const { target: body, boundTo } = partsOf(node);
  if (body?.type !== 'FunctionExpression' || !body.generator) return undefined;
  return bound({ body, name: body.id?.name ?? '' }, boundTo);
}
