// What the rules report in a file without types. Each message belongs to the rule that runs the check.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { statements } from '../discards.js';
import type { UntypedCheck } from '../rule.js';
import { BINDER_SOURCE, suggestInstead } from '../steps.js';
import { asCall, outcomes } from '../syntax.js';
import type { UntypedBlock, UntypedFile } from './file.js';
import { isLazy, stepOf, takes } from './meanings.js';
import type { Step } from './meanings.js';
import { mayNest } from './nesting.js';

/** How a block takes a step of its own: the suggestion, and where `$` comes from if it lacks one. */
function taking(
  file: UntypedFile,
  block: UntypedBlock,
  node: Node,
  { isDirect }: Step,
): { suggest: Rule.SuggestionReportDescriptor[]; source: string } {
  const text = file.source.getText(node);
  if (isDirect) return { suggest: suggestInstead(node, `yield* ${text}`), source: '' };
  const binder = file.binderAt(block, node);
  if (!binder) return { suggest: [], source: BINDER_SOURCE };
  return { suggest: suggestInstead(node, `yield* ${binder}(${text})`), source: '' };
}

/** Whether `node` calls something that only makes a value, so that dropping it is never of use. */
function hasNoEffect(file: UntypedFile, node: Node): boolean {
  const call = asCall(node);
  const callee = call && file.meaningOf(call.callee);
  return file.exportCalledBy(node) === 'guard' || (callee?.kind === 'function' && !!callee.isPure);
}

/** Whether `node` is a call of `$.once`, which does not call its function until it follows `yield*`. */
function isOnceCall(file: UntypedFile, node: Node): boolean {
  const call = asCall(node);
  return !!call && file.meaningOf(call.callee)?.kind === 'once';
}

/** For `no-dropped-step`: a step that stands as a statement. */
export const checkDropped: UntypedCheck = (file, report) => {
  for (const node of statements(file)) {
    const step = file.meaningOf(node);
    if (step?.kind !== 'step') continue;
    const { monad, isDirect } = step;
    const block = file.blockAt(node);
    const isOnce = isOnceCall(file, node);
    const neverRuns = isLazy(monad) || isOnce;
    const data = {
      name: monad.name?.startsWith('promised') ? 'promise' : (monad.name ?? 'step'),
      harm: neverRuns ? 'it never runs' : 'the block goes on whatever its outcome',
      run: monad.origin === 'Task' ? 'await task.run()' : 'value.run(…)',
    };
    // Any other value has done its work by now, and the code may want nothing more of it.
    const isUseless = neverRuns || hasNoEffect(file, node);
    if (block && takes(block.monad, monad)) {
      const { suggest, source } = taking(file, block, node, step);
      const take = isDirect ? 'yield* before it' : `yield* $(…) around it${source}`;
      report({ node, messageId: 'dropped', data: { ...data, take }, suggest });
    } else if (isUseless && file.isInBlock(node)) {
      report({ node, messageId: block ? 'other' : 'nested', data });
    } else if (neverRuns) report({ node, messageId: isOnce ? 'unstarted' : 'unrun', data });
  }
};

/** For `no-returned-step`: a `return` of a value that the block would take as a step. */
export const checkReturned: UntypedCheck = (file, report) => {
  for (const statement of file.all('ReturnStatement')) {
    const block = file.blockAt(statement);
    // In List and Seq an answer may well be a collection, and an unknown monad may be like them.
    if (!block || !statement.argument || /^(List|Seq|)$/.test(block.monad.name ?? '')) continue;
    for (const node of outcomes(statement.argument)) {
      const step = file.meaningOf(node);
      if (step?.kind !== 'step' || !takes(block.monad, step.monad) || mayNest(file, block, node))
        continue;
      const { suggest, source } = taking(file, block, node, step);
      const pure = `${file.source.getText(block.dictionary)}.pure(value)`;
      const binder = file.binderAt(block, node);
      const bound = binder ? `${binder}(${pure})` : `$(${pure})${BINDER_SOURCE}`;
      const data = {
        step: step.isDirect ? 'yield* step' : `yield* $(step)${source}`,
        nest: `return yield* ${stepOf(block.monad)?.isDirect ? pure : bound}`,
      };
      report({ node, messageId: 'returned', data, suggest });
    }
  }
};

/** For `no-wrong-step`: a function as the error of `guard`. */
export const checkGuards: UntypedCheck = (file, report) => {
  for (const call of file.all('CallExpression')) {
    const node = call.arguments[2];
    if (node && file.exportCalledBy(call) === 'guard' && file.functionNamedBy(node))
      report({ node, messageId: 'uncalled' });
  }
};
