// The places where a Task is handed on to something that will not run it.
import type { CallExpression, Node } from 'estree';
import type { Type } from 'typescript';
import type { File } from './file.js';
import { operationOf } from './operations.js';
import { takenBy } from './steps.js';
import { isFunction, methodOf, parentOf } from './syntax.js';
import { members, returned } from './types.js';

/** A Task that is taken for an iterable, handed on as `unknown`, or left inside another Task. */
export interface Escape {
  readonly node: Node;
  readonly type: Type;
  readonly way: 'iterated' | 'hidden' | 'inner';
}

const taskAmong = ({ types }: File, given: Type[]): Type | undefined =>
  given.find(
    (type) =>
      types.isLazy(type) && types.stepsOf(type).some((step) => types.baseOf(step) === 'Task'),
  );

/** The Tasks that the function `given` gives, at once or by a promise. */
function tasksFrom(file: File, given: Node): { node: Node; type: Type }[] {
  const isInline = isFunction(given) && !given.generator;
  return (isInline ? file.returnsOf(given) : [given]).flatMap((node) => {
    const results = isInline ? file.typesOf(node) : returned(file.typeOf(node));
    const type = taskAmong(
      file,
      results.flatMap((result) => members(file.types.awaited(result))),
    );
    return type ? [{ node, type }] : [];
  });
}

/** Whether a declared type admits a Task only because that is iterable, as RxJS's inputs do. */
function takesAsIterable({ types }: File, declared: Type, task: Type): boolean {
  const places = members(types.checker.getBaseConstraintOfType(declared) ?? declared);
  const isIterable = (place: Type): boolean => place.symbol?.name === 'Iterable';
  const takesWhole = (place: Type): boolean =>
    types.stepsOf(place).length > 0 ||
    place.isTypeParameter() ||
    (!isIterable(place) && types.fits(task, place));
  return places.some(isIterable) && !places.some(takesWhole);
}

/** What the arguments of a call hand on as an iterable, themselves or from a callback. */
function iterated(file: File, call: CallExpression): Escape[] {
  return call.arguments.flatMap((argument, index) => {
    const itself = taskAmong(file, file.typesOf(argument));
    const tasks = itself ? [{ node: argument, type: itself }] : tasksFrom(file, argument);
    const parameter = tasks.length > 0 && file.parameterOf(call, index);
    if (!parameter) return [];
    const signatures = members(parameter).flatMap((type) => type.getCallSignatures());
    const declared = itself
      ? [parameter]
      : signatures.map((signature) => signature.getReturnType());
    return tasks
      .filter(({ type }) => declared.some((place) => takesAsIterable(file, place, type)))
      .map((task): Escape => ({ ...task, way: 'iterated' }));
  });
}

/** What a function gives where `unknown`, or a promise of that, is wanted. */
function hidden(file: File, given: Node): Escape[] {
  const tasks = tasksFrom(file, given);
  if (tasks.length === 0) return [];
  const { types } = file;
  const isAnnotated = 'returnType' in given && !!given.returnType;
  const expected = given.type === 'FunctionDeclaration' ? undefined : file.expectedAt(given);
  const wanted = isAnnotated
    ? returned(file.typeOf(given)).filter((type) => types.has(type, 'then'))
    : [];
  // Someone who writes `: unknown` means it.
  if (expected && !returned(file.typeOf(given)).some((type) => types.isUnknown(type)))
    wanted.push(...returned(expected));
  const isLost = wanted.some((type) => types.isUnknown(types.awaited(type)));
  return isLost ? tasks.map((task) => ({ ...task, way: 'hidden' })) : [];
}

/** Whether the code goes on to use what a Task gives, or has written out that it is a Task. */
function isOpened(file: File, call: CallExpression): boolean {
  const parent = parentOf(call);
  const holder = parent && parentOf(parent);
  if ('typeArguments' in call && call.typeArguments) return true;
  const step = file
    .all('YieldExpression')
    .find(({ argument }) => argument && takenBy(file, argument).includes(call));
  if (step) return parentOf(step)?.type !== 'ReturnStatement';
  if (parent?.type === 'CallExpression')
    return operationOf(file, parent.callee)?.name === 'flatten';
  return !!holder && /^(flatMap|map|tap)$/.test(methodOf(holder)?.name ?? '');
}

/** What the callback of `task.map`, `Task.try` or `Task.promise` gives. */
function inner(file: File, call: CallExpression): Escape[] {
  const tasks = call.arguments.flatMap((argument) => tasksFrom(file, argument));
  if (tasks.length === 0 || !taskAmong(file, file.typesOf(call))) return [];
  const name = operationOf(file, call.callee)?.name ?? methodOf(call)?.name ?? '';
  if (!/^(map|try|promise)$/.test(name) || isOpened(file, call)) return [];
  return tasks.map((task) => ({ ...task, way: 'inner' }));
}

/** Every such place in the file. */
export function escapes(file: File): Escape[] {
  const calls = file.all('CallExpression', 'NewExpression');
  const functions = file.all(
    'ArrowFunctionExpression',
    'FunctionExpression',
    'FunctionDeclaration',
  );
  const named = calls.flatMap((call): Node[] => call.arguments).filter((node) => !isFunction(node));
  return [
    ...calls.flatMap((call) => iterated(file, call)),
    ...[...functions, ...named].flatMap((node) => hidden(file, node)),
    ...file.all('CallExpression').flatMap((call) => inner(file, call)),
  ];
}
