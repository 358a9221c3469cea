import type { Node, YieldExpression } from 'estree';
import type { Block } from '../blocks.js';
import { declaredErrors, strayErrors } from '../declared-errors.js';
import type { File } from '../file.js';
import { typedRule } from '../rule.js';
import type { Lint } from '../rule.js';
import { isGuard } from '../operations.js';
import { typesTakenBy } from '../steps.js';
import { outcomes } from '../syntax.js';
import { returned } from '../types.js';
import { checkGuards } from '../untyped/checks.js';

/** What to write for a step of `got` in a block of `expected`. */
function conversion(expected: string, got: string): string {
  if (expected.endsWith(`T(${got})`)) return `Write M.lift(step), where M is ${expected}`;
  if (got.endsWith(`T(${expected})`)) return 'Write step.run(…)';
  if (got === 'Task' && expected.startsWith('promised'))
    return 'A Task does nothing until it is run. Write yield* $(task.run())';
  if (got === 'Option' && /\b(Result|Task|resultT)\b/.test(expected))
    return 'Write option.toResult(() => error)';
  if (got === 'Result' && expected === 'Option') return 'Write result.toOption()';
  if (got === 'Result')
    return `Write yield* $(fromResult(M, result)), where M is the block's dictionary and has fail`;
  if (got === 'Parser' && /^(Result|Task)$/.test(expected)) return 'Write parser.run(text)';
  if (got === 'Task' && expected === 'Result') return 'Write do_(Task, …), which takes both';
  return `Take it in a block of ${got}`;
}

/** Whether a `yield` needs its star. Plain JavaScript may yield a value of the monad without one. */
function lacksStar(
  file: File,
  { lambda, call }: Block,
  { delegate, argument }: YieldExpression,
): boolean {
  const { types } = file;
  if (delegate || !argument || !call) return false;
  return file.typesOf(argument).every((type) => {
    const isStep = types.isStepOf(lambda, type) || types.yieldsItself(lambda, type);
    const isValue = types.isMonadic(type) || types.isValueOf(lambda, type);
    return isStep && !(isValue && file.isJavaScript);
  });
}

/** Whether the block's type shows the errors of the step `node` as they are. `resultT` marks those of its base. */
function showsErrorsOf(file: File, { lambda }: Block, node: Node): boolean {
  const { types } = file;
  const name = types.nameOf(lambda);
  if (!name.includes('resultT(')) return true;
  return types
    .stepsOf(file.typeOf(node))
    .every((step) => [name, 'Result'].includes(types.nameOf(step)));
}

/** Reports the step `node` if it may fail with an error that the block's written type does not allow. */
function checkErrors({ file, report }: Lint, block: Block, node: Node): void {
  const allowed = showsErrorsOf(file, block, node) && declaredErrors(file, block);
  const stray = allowed ? strayErrors(file, node, allowed) : [];
  if (stray.length === 0) return;
  const errors = [...new Set(stray)]
    .map((error) => file.types.checker.typeToString(error))
    .join(' | ');
  report({ node, messageId: 'undeclared', data: { errors } });
}

/** Reports each `guard` whose error is a function. */
function checkGuardErrors({ file, report }: Lint): void {
  for (const call of file.all('CallExpression')) {
    const node = call.arguments[2];
    if (!node || !isGuard(file, call)) continue;
    if (returned(file.typeOf(node)).length > 0) report({ node, messageId: 'uncalled' });
  }
}

/**
 * Reports a step of another monad or with an undeclared error, which the compiler blames on the
 * whole block, and a `guard` that would fail with a function.
 */
export const noWrongStep = typedRule(
  {
    docs: {
      description:
        "Disallow a step of another monad than the block's, or with an error that its type does not allow, and a function as the error of guard",
    },
    fixable: 'code',
    messages: {
      wrong: 'This is a step of {{got}} in a block of {{expected}}. {{advice}}.',
      undeclared:
        "This step may fail with {{errors}}, which the block's declared type does not allow. Add that to the type, or convert it with mapErr.",
      uncalled:
        'guard does not call this function, so it fails with the function as its error. Pass the error itself. To make it only on failure, write condition ? M.pure(undefined) : M.fail(error).',
      bare: 'Without its star, yield gives no typed value, and cannot take a $ or a helper. Write yield*.',
    },
  },
  (lint) => {
    const { file, blocks, report } = lint;
    const { types } = file;
    checkGuardErrors(lint);
    for (const step of file.all('YieldExpression')) {
      const { argument } = step;
      const block = argument && blocks.at(argument);
      if (block && lacksStar(file, block, step)) {
        const keyword = file.source.getFirstToken(step);
        report({
          node: step,
          messageId: 'bare',
          fix: (fixer) => keyword && fixer.insertTextAfter(keyword, '*'),
        });
      }
      // A helper has no dictionary to disagree with, so it is judged where it is called.
      if (!block?.call || !argument) continue;
      const { lambda } = block;
      const values = types.property(lambda, 'type');
      // An untyped dictionary takes any step, and so does Identity.
      if (values ? types.isVague(values) : !lambda.isTypeParameter()) continue;
      for (const node of outcomes(argument)) {
        const given = typesTakenBy(file, node);
        const wrong = given.every((type) => types.isValueOf(lambda, type))
          ? undefined
          : [...given, file.typeOf(node)]
              .flatMap((type) => types.stepsOf(type))
              .find((other) => !types.takes(lambda, other));
        if (!wrong) {
          checkErrors(lint, block, node);
          continue;
        }
        const [expected, got] = [types.nameOf(lambda), types.nameOf(wrong)];
        const data = { expected, got, advice: conversion(expected, got) };
        report({ node, messageId: 'wrong', data });
      }
    }
  },
  checkGuards,
);
