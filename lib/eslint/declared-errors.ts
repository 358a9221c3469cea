// The errors that a block's written type allows, and the errors of its steps.
import type { Node } from 'estree';
import type { Type } from 'typescript';
import type { Block } from './blocks.js';
import type { File } from './file.js';
import { declaredFor } from './nesting.js';
import { parentOf } from './syntax.js';
import { members, returned } from './types.js';

/** The error types of a value or a step, or `undefined` if it does not show any. */
function errorsOf({ types }: File, type: Type): Type[] | undefined {
  const generic = type.aliasSymbol?.name === 'Kind' && type.aliasTypeArguments;
  if (generic) return [generic[2] ?? types.checker.getNeverType()];
  const yielded = members(type).flatMap((member) => types.yielded(member) ?? []);
  // A step of ours has the error in a field, and so has the failure that another library's value yields.
  const errors = yielded.flatMap(members).flatMap((step) => step.getProperty('error') ?? []);
  if (errors.length === 0) return undefined;
  return errors.map((error) => types.checker.getTypeOfSymbol(error));
}

/** The errors in the type that is written for a block, or for the function that `doFn` makes of it. */
export function declaredErrors(file: File, { call, lambda }: Block): Type[] | undefined {
  const { types } = file;
  // A monad such as Option drops the errors of its steps, and resultT marks those of its base.
  const values = types.property(lambda, 'type');
  const keepsErrors =
    values && errorsOf(file, types.awaited(values))?.some((error) => types.isVague(error));
  if (!call || !(keepsErrors || lambda.isTypeParameter())) return undefined;
  // An assertion narrows the type on purpose.
  if (`${parentOf(call)?.type}` === 'TSAsExpression') return undefined;
  const declared = declaredFor(file, call).flatMap((type) =>
    type.getCallSignatures().length > 0 ? returned(type) : type,
  );
  const errors = declared.flatMap(
    (type) => errorsOf(file, type) ?? errorsOf(file, types.awaited(type)) ?? [],
  );
  return errors.length > 0 ? errors : undefined;
}

/** The errors of the step `node` that are none of `allowed`. */
export function strayErrors(file: File, node: Node, allowed: Type[]): Type[] {
  const { types } = file;
  const fits = (error: Type): boolean => allowed.some((wanted) => types.fits(error, wanted));
  return (errorsOf(file, file.typeOf(node)) ?? []).flatMap(members).filter((error) => !fits(error));
}
