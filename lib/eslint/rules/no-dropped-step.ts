import type { Node } from 'estree';
import type { Type } from 'typescript';
import { ignoredCallbacks, isAccountedFor, statements } from '../discards.js';
import { escapes } from '../escapes.js';
import type { File } from '../file.js';
import { isOperation } from '../operations.js';
import { typedRule } from '../rule.js';
import type { Lint } from '../rule.js';
import { binderSourceAt, isOwn, nameOfValue, onceFunctionOf } from '../steps.js';
import { suggestStep, takenBy } from '../steps.js';
import { asCall, isFunction, memberOf } from '../syntax.js';
import { returned } from '../types.js';
import { checkDropped } from '../untyped/checks.js';
import { awaitedWork } from './no-awaited-task.js';

interface Loss {
  readonly type: Type;
  readonly data: Record<string, string>;
}

/** What is lost with a value of one of the types. Outside blocks only work that never runs counts. */
function lossOf({ file, blocks }: Lint, node: Node, given: Type[]): Loss | undefined {
  const { types } = file;
  const [block] = blocks.around(node);
  // `$.once` does not call its function until it follows `yield*`.
  const isOnce = onceFunctionOf(file, node) !== undefined;
  const neverRuns = (type: Type): boolean =>
    isOnce || types.isOnceOfLazy(type) || types.isLazy(type) || types.isHelperCall(type);
  // A callback may leave a promise to run, even in a block of plain promises.
  const isStep = (type: Type): boolean =>
    block !== undefined &&
    (types.stepsOf(type).length > 0 ||
      (isOwn(file, block, type) &&
        (block === blocks.at(node) ||
          types.has(block.lambda, '~awaits') ||
          !types.has(type, 'then'))));
  const lost = [...given, ...given.flatMap((type) => types.items(type))].find(
    (type) => neverRuns(type) || isStep(type),
  );
  if (!lost) return undefined;
  const harm = neverRuns(lost) ? 'it never runs' : 'the block goes on whatever its outcome';
  const name = nameOfValue(file, lost, block);
  const run = name === 'Task' ? 'await task.run()' : 'value.run(…)';
  const needsBinder = block && types.stepsOf(lost).length === 0;
  const source = needsBinder ? binderSourceAt(file, block, node) : '';
  const all = needsBinder ? `$(all(M, array))${source}` : 'all(M, array)';
  const take = needsBinder ? `yield* $(…) around it${source}` : 'yield* before it';
  return { type: lost, data: { name, harm, run, take, all } };
}

/** Whether `node` takes a step that makes a success of whatever a promise gives, as `promise.then(ok)` does. */
function wrapsPromise(file: File, node: Node): boolean {
  if (node.type !== 'YieldExpression' || !node.argument) return false;
  return takenBy(file, node.argument).some((step) => {
    const callee = asCall(step)?.callee;
    if (!callee) return false;
    if (memberOf(callee)?.name === 'then') return true;
    return isOperation(file, callee, 'Task.promise') || isOperation(file, callee, 'Task.try');
  });
}

function checkStatement(lint: Lint, node: Node): void {
  const { file, blocks, report } = lint;
  const uncalled = memberOf(node.type === 'AwaitExpression' ? node.argument : node);
  if (
    uncalled?.name === 'run' &&
    file.typesOf(uncalled.receiver).some((type) => file.types.isLazy(type))
  )
    return report({ node, messageId: 'uncalled' });
  const given = file.typesOf(node);
  const loss = lossOf(lint, node, given);
  if (!loss || awaitedWork(file, node)) return;
  const { type, data } = loss;
  const block = blocks.at(node);
  if (isAccountedFor(file, node)) {
    if (block && isOwn(file, block, type) && wrapsPromise(file, node))
      report({ node, messageId: 'wrapped', data });
    return;
  }
  if (!given.includes(type)) report({ node, messageId: 'array', data });
  else if (block && !isOwn(file, block, type)) report({ node, messageId: 'other', data });
  else if (block)
    report({ node, messageId: 'dropped', data, suggest: suggestStep(file, block, node) });
  else if (blocks.around(node).length > 0) report({ node, messageId: 'nested', data });
  else report({ node, messageId: file.types.isLazy(type) ? 'unrun' : 'unstarted', data });
}

function checkCallback(lint: Lint, callback: Node): void {
  const { file, report } = lint;
  const isInline = isFunction(callback) && !callback.generator;
  for (const node of isInline ? file.returnsOf(callback) : [callback]) {
    const loss = lossOf(lint, node, isInline ? file.typesOf(node) : returned(file.typeOf(node)));
    if (loss && !isAccountedFor(file, node))
      report({ node, messageId: 'ignored', data: loss.data });
  }
}

/** Reports a monadic value that is neither taken, run nor kept. */
export const noDroppedStep = typedRule(
  {
    docs: { description: 'Disallow dropping a step in a block, or a Task anywhere' },
    hasSuggestions: true,
    messages: {
      dropped: 'This {{name}} is dropped, so {{harm}}. Write {{take}}, or void to discard it.',
      other:
        "This {{name}} is dropped, so {{harm}}. Take it with yield*, after converting it if the block's monad does not take it. Or write void to discard it.",
      nested:
        'This {{name}} is dropped, so {{harm}}. A nested function cannot take steps: move it into the block, as in for (const item of items) yield* step(item).',
      unrun:
        'This {{name}} is dropped, so it never runs. Write {{run}}, or take it with yield* in a block.',
      unstarted: 'This {{name}} is dropped, so it never runs. Write yield* before it, in a block.',
      array:
        'Each {{name}} in this array is dropped, so {{harm}}. In a block, write yield* {{all}}, or yield* Task.all(array) for Tasks.',
      ignored:
        'The {{name}} that this callback returns is ignored, so {{harm}}. In place of forEach, write for (const item of items) yield* step(item). In place of tap, write flatMap((x) => step(x).map(() => x)), and in place of tapErr, orElse((e) => step(e).flatMap(() => M.fail(e))). Elsewhere, call its run method.',
      wrapped:
        'This step makes a success of the {{name}} that its promise gives, so the block goes on after a failure. Write $(promise) in a block of promised, or Task.from(() => promise). For several, write all(M, array) in place of Promise.all. To discard it, write void (yield* …).',
      uncalled: 'This names run without calling it, so nothing runs. Write .run().',
      iterated:
        'This {{name}} is taken for an iterable, so it never runs. Call its run method, which gives a promise.',
      hidden: 'This {{name}} is handed on as unknown, so nothing will run it. Call its run method.',
      inner:
        'This gives a Task inside a Task, and the inner one never runs. Write flatMap in place of map, or Task.defer(() => task).',
      take: 'Take it with yield*',
    },
  },
  (lint) => {
    for (const node of statements(lint.file)) checkStatement(lint, node);
    for (const node of ignoredCallbacks(lint.file)) checkCallback(lint, node);
    for (const { node, type, way } of escapes(lint.file)) {
      lint.report({
        node,
        messageId: way,
        data: { name: nameOfValue(lint.file, type, undefined) },
      });
    }
  },
  checkDropped,
);
