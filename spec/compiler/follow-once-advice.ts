// Does to a module what the text of the report's advice about `$.once` tells its author to do.
import { parse } from '@babel/parser';
import { traverse } from '@babel/types';
import MagicString from 'magic-string';

const ADVICE =
  /own copy of (.*), and nested loops.* write (?:its step|their steps) as yield\* \$\.once\(\(\) => …\)$/;

/** `source` with each step that `reason` names as a `$.once`. Without such advice, it stays as it is. */
export function followOnceAdvice(source, reason = '') {
  const names = ADVICE.exec(reason)?.[1] ?? '';
  const edited = new MagicString(source);
  traverse(parse(source, { sourceType: 'module' }), (node, ancestors) => {
    if (node.type !== 'YieldExpression' || node.argument.callee?.name !== '$') return;
    const { start, end } = ancestors.at(-1).node.id ?? node;
    const name = source.slice(start, end);
    if (!names.includes(name.length > 60 ? `"${name.slice(0, 60)}…"` : `"${name}"`)) return;
    edited.appendLeft(node.argument.callee.end, '.once');
    edited.appendLeft(node.argument.arguments[0].start, '() => ');
  });
  return edited.toString();
}
