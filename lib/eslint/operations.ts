// The package's functions are recognised by type, which sees through renaming and re-exports.
import type { CallExpression, Node } from 'estree';
import type { File } from './file.js';
import { memberOf } from './syntax.js';
import { returned } from './types.js';

/** Which operation of a dictionary `node` names, such as `Task.try`, under any local name. */
export function operationOf(file: File, node: Node): { monad: string; name: string } | undefined {
  const { types } = file;
  const member = memberOf(file.resolve(node));
  const lambda = member && types.property(file.typeOf(member.receiver), '~lambda');
  if (lambda) return { monad: types.nameOf(lambda), name: member.name };
  // An operation that was destructured still has the type of its method.
  const method = file.typeOf(node);
  const owner = types.ownerOf(method);
  const ownLambda = owner && types.property(owner, '~lambda');
  return ownLambda && { monad: types.nameOf(ownLambda), name: method.symbol.name };
}

/** Whether `node` names the given operation, such as `'Task.try'`. */
export function isOperation(file: File, node: Node, name: string): boolean {
  const operation = operationOf(file, node);
  return operation !== undefined && `${operation.monad}.${operation.name}` === name;
}

/** Whether the call is one of `do_` or `doFn`. */
export const makesBlock = (file: File, { callee }: CallExpression): boolean =>
  /^(Do|DoFn)$/.test(file.typeOf(callee).symbol?.name ?? '');

/** Whether the call is one of `guard`, and not of a namesake that declares a function as its error. */
export function isGuard(file: File, call: CallExpression): boolean {
  if (file.typeOf(call.callee).symbol?.name !== 'guard') return false;
  const [dictionary, error] = [file.parameterOf(call, 0), file.parameterOf(call, 2)];
  if (!dictionary || !error) return false;
  return file.types.has(dictionary, '~lambda') && returned(error).length === 0;
}
