import type { Rule } from 'eslint';
import type { Node } from 'estree';
import type { File } from '../file.js';
import { isOperation } from '../operations.js';
import { typedRule } from '../rule.js';
import { onceFunctionOf, takenBy, taskAt, typesTakenBy } from '../steps.js';
import { finalizersOf, methodOf, parentOf, pathOf } from '../syntax.js';
import { Waits } from '../waits.js';

/** Whether `node` is written inside something that no abort interrupts. */
const isShielded = (file: File, waits: Waits, node: Node): boolean =>
  pathOf(node).some((inner) => {
    const call = parentOf(inner);
    if (call?.type !== 'CallExpression') return false;
    const [first, , third] = call.arguments;
    if (methodOf(call)?.name === 'mapBase') return waits.ofResult(first) === 'shielded';
    if (isOperation(file, call.callee, 'Task.uninterruptible')) return true;
    return isOperation(file, call.callee, 'Task.bracket') && (inner === first || inner === third);
  });

function suggestShield(file: File, node: Node): Rule.SuggestionReportDescriptor[] {
  const task = taskAt(file, node);
  const isTask = file.typesOf(node).every((type) => type.symbol?.name === 'Task');
  if (!task || !isTask || node.type === 'SequenceExpression') return [];
  const shielded = `${task}.uninterruptible(${file.source.getText(node)})`;
  return [{ messageId: 'shield', fix: (fixer) => fixer.replaceText(node, shielded) }];
}

/** How to shield a step of the named monad. */
function shielding(monad: string): string {
  if (monad === 'Task') return 'Task.uninterruptible(step)';
  if (monad === 'readerT(Task)') return 'step.mapBase(Task.uninterruptible)';
  return 'M.lift(Task.uninterruptible(task))';
}

/** Reports a step in a `finally` at which an abort could land. */
export const noInterruptibleCleanup = typedRule(
  {
    docs: { description: "Disallow a step that an abort can cut in a Task's finally" },
    hasSuggestions: true,
    messages: {
      waits:
        'An abort can cut this step short and skip the rest of the finally. Write yield* {{shielded}}, or use Task.bracket.',
      shield: 'Wrap it in Task.uninterruptible',
    },
  },
  (lint) => {
    const { file, blocks, report } = lint;
    const { types } = file;
    const waits = new Waits(lint);
    for (const step of file.all('YieldExpression')) {
      const [block, node] = [blocks.at(step), step.argument];
      // A helper's finally has a worse fault, and a rule of its own.
      if (!node || !block?.call || types.baseOf(block.lambda) !== 'Task') continue;
      const [monad] = types.stepsOf(file.typeOf(node));
      if (!monad || finalizersOf(step).length === 0 || isShielded(file, waits, block.call))
        continue;
      if (waits.of(node) !== 'waits') continue;
      const isHelper = typesTakenBy(file, node).some((type) => types.isHelperCall(type));
      const shield = shielding(types.nameOf(isHelper ? block.lambda : monad));
      // What `$.once` gives is no Task, so the shield goes inside its function.
      const isOnce = onceFunctionOf(file, node) !== undefined;
      const written = isOnce ? `$.once(() => ${shield})` : shield;
      const shielded = isHelper ? `${written} with the helper made by doFn` : written;
      const [task, ...others] = isOnce ? takenBy(file, node) : [node];
      const suggest = task && others.length === 0 ? suggestShield(file, task) : [];
      report({ node, messageId: 'waits', data: { shielded }, suggest });
    }
  },
);
