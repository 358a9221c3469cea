// The places where a value is thrown away.
import type { Node } from 'estree';
import type { File } from './file.js';
import type { Source } from './source.js';
import { asCall, functionOf, isFunction, methodOf, outcomes, unwrap } from './syntax.js';
import { returned } from './types.js';

/** Methods that are called for their effect on a container, and hand back what it held. */
const HANDS_BACK =
  /^(pop|shift|splice|sort|reverse|fill|copyWithin|dequeue|remove|delete|assign|freeze|seal)$/;

/** Whether the value of `node` is not new work: it was stored before, or is still kept. */
export function isAccountedFor(file: File, node: Node): boolean {
  const { types } = file;
  if (unwrap(node).type === 'AssignmentExpression') return true;
  // A step may give a Result that is of no interest, but a Task that it gives has not run.
  if (unwrap(node).type === 'YieldExpression')
    return !file.typesOf(node).some((type) => types.isLazy(type));
  const [call, method] = [asCall(node), methodOf(node)];
  if (!call || !method) return false;
  if (/^tap(Err)?$/.test(method.name)) return isReadLater(file, method.receiver);
  if (!HANDS_BACK.test(method.name)) return false;
  // A container declares its items as a type parameter. `queue.pop(): Task<Job>` makes new work.
  return file
    .typesOf(call.callee)
    .flatMap((type) => types.ownerOf(type) ?? [])
    .flatMap((owner) => types.property(owner, method.name) ?? [])
    .flatMap(returned)
    .flatMap((type) => [type, ...types.items(type)])
    .some((type) => type.isTypeParameter());
}

/** The `tap` of an Option or a Result gives its receiver, which the code may yet look at. */
function isReadLater(file: File, node: Node): boolean {
  if (file.typesOf(node).some((type) => file.types.isLazy(type))) return false;
  if (asCall(node)) return isAccountedFor(file, node);
  const end = node.range?.[1] ?? 0;
  return (file.variableOf(unwrap(node))?.references ?? []).some(
    ({ identifier }) =>
      identifier.type === 'Identifier' &&
      (identifier.range?.[0] ?? 0) > end &&
      functionOf(identifier) === functionOf(node),
  );
}

function unused(node: Node): Node[] {
  if (node.type === 'SequenceExpression') return node.expressions.flatMap(unused);
  if (node.type === 'LogicalExpression') return unused(node.right);
  return node.type === 'ConditionalExpression' ? outcomes(node).flatMap(unused) : [node];
}

/** The expressions that stand as statements. */
export const statements = (file: Source): Node[] =>
  [
    ...file.all('ExpressionStatement').map(({ expression }) => expression),
    ...file.all('ForStatement').flatMap(({ update }) => update ?? []),
  ].flatMap(unused);

/** The functions that are given where the result is declared `void`, as in `forEach` and `tap`. */
export function ignoredCallbacks(file: File): Node[] {
  const { checker } = file.types;
  const given = file
    .all('CallExpression', 'NewExpression')
    .flatMap((call): Node[] => call.arguments)
    .filter((node) => !isFunction(node) && returned(file.typeOf(node)).length > 0);
  return [...given, ...file.all('ArrowFunctionExpression', 'FunctionExpression')].filter((node) => {
    const expected = file.expectedAt(node);
    const results = expected ? returned(expected) : [];
    return (
      results.includes(checker.getVoidType()) &&
      results.every((type) => file.types.stepsOf(type).length === 0)
    );
  });
}
