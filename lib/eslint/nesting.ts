// Whether a block means to give a monadic value as its answer.
import type { Node } from 'estree';
import type { Type } from 'typescript';
import type { Block } from './blocks.js';
import type { File } from './file.js';
import { functionOf, isFunction, parentOf, unwrap } from './syntax.js';
import { members, returned } from './types.js';

/** The type that is written for the value of `node`. An inferred one would only echo a mistake. */
export function declaredFor(file: File, node: Node): Type[] {
  const parent = parentOf(node);
  if (!parent) return [];
  if (parent.type === 'ConditionalExpression') return declaredFor(file, parent);
  if (parent.type === 'ReturnStatement' || isFunction(parent)) {
    const fn = functionOf(node);
    if (!fn) return [];
    return 'returnType' in fn && fn.returnType
      ? returned(file.typeOf(fn))
      : declaredFor(file, fn).flatMap(returned);
  }
  const holder = parent.type === 'VariableDeclarator' ? parent.id : parent;
  if (!('typeAnnotation' in holder && holder.typeAnnotation)) return [];
  const type = file.expectedAt(node);
  return type ? members(type) : [];
}

/** Whether the block's written type has a place for the value of `node`. */
export function isDeclaredNested(file: File, { body, call }: Block, node: Node): boolean {
  const { types } = file;
  const declared = [
    ...(call ? declaredFor(file, call) : []),
    ...('returnType' in body && body.returnType ? returned(file.typeOf(body)) : []),
  ];
  return [...declared, ...declared.flatMap(returned)]
    .flatMap((type) => [...types.argumentsOf(type), ...(type.aliasTypeArguments ?? [])])
    .some((slot) => !types.isVague(slot) && types.fits(file.typeOf(node), slot));
}

/** Whether `node` is what a step gave, or a part of that. Such a value is data. */
export function isFromStep(file: File, given: Node): boolean {
  let whole = file.resolve(given);
  while (whole.type === 'MemberExpression') whole = unwrap(whole.object);
  const node = file.resolve(whole);
  const declarator = file.variableOf(node)?.defs[0]?.node;
  const source = declarator?.type === 'VariableDeclarator' ? declarator.init : node;
  return !!source && unwrap(source).type === 'YieldExpression';
}
