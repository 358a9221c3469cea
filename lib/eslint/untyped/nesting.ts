// Whether a file without types shows that a block may mean to give a monadic value as its answer.
import type { Node } from 'estree';
import { functionOf, methodOf, parentOf, unwrap } from '../syntax.js';
import type { UntypedBlock, UntypedFile } from './file.js';

const hasWrittenType = (node: Node): boolean =>
  ['typeAnnotation', 'returnType', 'typeArguments'].some((key) => Reflect.get(node, key));

/** Whether a type is written for the value of `node`, or for something that holds or returns it. */
function isDeclared(file: UntypedFile, node: Node): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  if (parent.type === 'VariableDeclarator') return hasWrittenType(parent.id);
  if (parent.type === 'AssignmentExpression')
    return file.variableOf(parent.left)?.identifiers.some(hasWrittenType) ?? false;
  const holder = parent.type === 'ReturnStatement' ? functionOf(parent) : parent;
  if (!holder || holder.type.endsWith('Statement')) return false;
  return hasWrittenType(holder) || isDeclared(file, holder);
}

/** Whether the value of `node` goes to `flatten`: at once, or by a variable or a call of a `doFn`. */
function isFlattened(file: UntypedFile, node: Node): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  if (parent.type === 'VariableDeclarator') {
    const uses = file.variableOf(parent.id)?.references ?? [];
    return uses.some(
      ({ identifier }) => identifier.type === 'Identifier' && isGivenToFlatten(identifier),
    );
  }
  return isGivenToFlatten(node);
}

function isGivenToFlatten(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  const isCalled = parent.type === 'CallExpression' && parent.callee === node;
  if (isCalled || unwrap(parent) !== parent) return isGivenToFlatten(parent);
  return methodOf(parent)?.name === 'flatten';
}

/**
 * Whether the block may return the step `node` on purpose. Any written type counts, because it may be an
 * alias of a nested one. If it is not, the compiler refuses the returned value.
 */
export const mayNest = (file: UntypedFile, { body, call }: UntypedBlock, node: Node): boolean =>
  [node, body, call].some(hasWrittenType) || isDeclared(file, call) || isFlattened(file, call);
