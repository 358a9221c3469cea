// Which parts of an expression are its operands, and how one is kept while a later step runs.
import type { CallExpression, MemberExpression, Node, ObjectExpression } from 'estree';
import type { SimpleCallExpression } from 'estree';
import { stepInside } from '../analysis/first-step.js';
import { dotted, hasStep, nodesIn, parentOf } from '../ast.js';
import { refusals } from '../refusal.js';
import { js, UNCOUNTED } from './code.js';
import type { Code } from './code.js';
import type { Steps } from './steps.js';

/** An object's computed keys and values, in the order of evaluation. */
export const partsOf = ({ properties }: ObjectExpression): Node[] =>
  properties.flatMap((part): Node[] => {
    if (part.type === 'SpreadElement') return [part];
    // An anonymous class takes its key as its name, and would lose that in a temporary.
    if (part.value.type === 'ClassExpression')
      throw refusals.stepInside('an object that holds a class');
    return part.computed ? [part.key, part.value] : [part.value];
  });

/** The part of an optional chain before its first `?.`, which is the one part that always runs. */
export function headOf(chain: Node): Node {
  const links: (MemberExpression | SimpleCallExpression)[] = [];
  let start = chain;
  while (start.type === 'MemberExpression' || start.type === 'CallExpression') {
    links.push(start);
    start = start.type === 'CallExpression' ? start.callee : start.object;
  }
  let first = links.findLastIndex(({ optional }) => optional);
  // A method has to stay with its object.
  if (links[first]?.type === 'CallExpression' && links[first + 1]?.type === 'MemberExpression')
    first += 1;
  const head = links[first + 1] ?? start;
  const later = links
    .slice(0, first + 1)
    .flatMap((link): Node[] => ('callee' in link ? link.arguments : [link.property]));
  if (
    later.some(hasStep) ||
    (head.type === 'ChainExpression' && links[first]?.type === 'CallExpression')
  )
    throw refusals.stepInside('an optional chain');
  return head;
}

/** Refuses a step in the arguments of a call that bundlers rewrite or drop by the way it is written. */
export function checkCall({ context: { scopes } }: Steps, node: CallExpression): void {
  if (!node.arguments.some(hasStep)) return;
  let root: Node = node.callee;
  while (root.type === 'MemberExpression') root = root.object;
  const global = root.type === 'Identifier' && !scopes.variableOf(root) && root.name;
  if (global === 'require' || global === 'console')
    throw stepInside(scopes, node, `a call of ${global}`);
  const isUrl = node.type === 'NewExpression' && nodesIn(node).some(isImportMeta);
  if (isImportMeta(root) || isUrl) throw stepInside(scopes, node, 'a call that uses import.meta');
}

const isImportMeta = (node: Node): boolean =>
  node.type === 'MetaProperty' && node.meta.name === 'import';

/** The text of `namespace.name`, if that is what `node` is. */
export function namespacePath({ context: { scopes } }: Steps, node: Node): string | undefined {
  const member = dotted(node);
  if (!member) return undefined;
  const variable = scopes.variableOf(member.object);
  const isNamespace = variable?.defs[0]?.node.type === 'ImportNamespaceSpecifier';
  return isNamespace ? `${variable.name}.${member.name}` : undefined;
}

/** Whether evaluating `node` later gives the same, so that it needs no temporary. */
export function canWait({ context: { scopes } }: Steps, node: Node): boolean {
  const variable = scopes.variableOf(node);
  if (variable) return scopes.isConstant(variable) && variable.defs[0]?.type !== 'ImportBinding';
  return /^(Literal|ThisExpression|FunctionExpression|ArrowFunctionExpression)$/.test(node.type);
}

/** Keeps an operand of `node` across a later step, converted as `node` would convert it at once. */
export function keepOperand(
  steps: Steps,
  node: Node,
  operand: Node,
  code: Code,
  out: Code[],
): Code {
  if (operand.type === 'SpreadElement') {
    const copied = node.type === 'ObjectExpression' ? js`{ ...(${code}) }` : js`[...(${code})]`;
    return `...${steps.keep(copied, out)}`;
  }
  if (node.type === 'TemplateLiteral') return steps.keep(['`${', code, '}`'], out);
  const parent = parentOf(operand);
  if (parent?.type === 'Property' && parent.computed && parent.key === operand) {
    const key = steps.keep(code, out);
    out.push(
      `${UNCOUNTED}if (typeof ${key} === 'object' || typeof ${key} === 'function') [${key}] = Reflect.ownKeys({ [${key}]: 0 });`,
    );
    return key;
  }
  if (canWait(steps, operand)) return code;
  return steps.keep(
    code,
    out,
    steps.temporary(operand.type === 'Identifier' ? operand.name : undefined),
  );
}
