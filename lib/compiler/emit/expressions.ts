import type { AssignmentExpression, MemberExpression, Node } from 'estree';
import type { LogicalExpression, SimpleCallExpression } from 'estree';
import { mayBeConstant } from '../analysis/constants.js';
import { stepInside } from '../analysis/first-step.js';
import { hasStep, parentOf, spanOf } from '../ast.js';
import { inWords, refusals } from '../refusal.js';
import { js, UNCOUNTED, UNCOUNTED_ELSE } from './code.js';
import type { Code } from './code.js';
import { canWait, checkCall, headOf, keepOperand, namespacePath, partsOf } from './operands.js';
import type { Steps } from './steps.js';

/**
 * Moves the steps of an expression into statements, which it appends to `out`, and returns the
 * expression that is left. What comes before a step is evaluated before it, into temporaries.
 */
export function lower(steps: Steps, node: Node, out: Code[]): Code {
  if (!hasStep(node)) return steps.context.copy(node);
  const { scopes } = steps.context;
  switch (node.type) {
    case 'YieldExpression': {
      const operand = steps.operand(node, (inner) => lower(steps, inner, out));
      return steps.take(node, operand, out);
    }
    case 'LogicalExpression': {
      if (!hasStep(node.right)) return inOrder(steps, node, [node.left], out);
      checkLeft(steps, node);
      const name = steps.keep(lower(steps, node.left, out), out);
      out.push(
        js`${UNCOUNTED_ELSE}if (${goesOn(node.operator, name)}) ${branch(steps, node.right, name)}`,
      );
      return name;
    }
    case 'ConditionalExpression': {
      const { test, consequent, alternate } = node;
      if (!hasStep(consequent) && !hasStep(alternate)) return inOrder(steps, node, [test], out);
      const [tested, name] = [lower(steps, test, out), steps.temporary()];
      out.push(
        js`if (${tested}) ${branch(steps, consequent, name)} else ${branch(steps, alternate, name)}`,
      );
      return name;
    }
    case 'UnaryExpression':
      if (node.operator === 'delete') throw stepInside(scopes, node, 'a delete');
      return inOrder(steps, node, [node.argument], out);
    case 'BinaryExpression': {
      const { left, right } = node;
      return inOrder(steps, node, left.type === 'PrivateIdentifier' ? [right] : [left, right], out);
    }
    case 'SequenceExpression':
    case 'TemplateLiteral':
      return inOrder(steps, node, node.expressions, out);
    case 'TaggedTemplateExpression':
      if (node.tag.type !== 'Identifier')
        throw refusals.stepInside('a template whose tag is a method');
      return inOrder(steps, node, [node.tag, ...node.quasi.expressions], out);
    case 'ArrayExpression':
      return inOrder(
        steps,
        node,
        node.elements.filter((element) => element !== null),
        out,
      );
    case 'ObjectExpression':
      return inOrder(steps, node, partsOf(node), out);
    case 'MemberExpression':
      if (node.object.type === 'Super') throw refusals.stepInside('a member of super');
      return inOrder(
        steps,
        node,
        node.computed ? [node.object, node.property] : [node.object],
        out,
      );
    case 'ChainExpression':
      return inOrder(steps, node, [headOf(node.expression)], out);
    case 'NewExpression':
      checkCall(steps, node);
      return inOrder(steps, node, [node.callee, ...node.arguments], out);
    case 'CallExpression':
      checkCall(steps, node);
      return call(steps, node, out);
    case 'AssignmentExpression':
      return assignment(steps, node, out);
    default:
      throw stepInside(scopes, node, inWords(node));
  }
}

/** With its left side in a temporary, a bundler would no longer drop the step of `DEBUG && (yield* log())`. */
function checkLeft({ context }: Steps, node: LogicalExpression): void {
  if (!mayBeConstant(context.scopes, node.left)) return;
  const isStatement = parentOf(node)?.type === 'ExpressionStatement' && !hasStep(node.left);
  throw (isStatement ? refusals.statementAfterConstant : refusals.stepAfterConstant)(node.operator);
}

/** The test for whether a logical operator evaluates its right side. */
function goesOn(operator: string, left: string): string {
  if (operator.startsWith('??')) return `${left} === null || ${left} === void 0`;
  return operator.startsWith('&&') ? left : `!${left}`;
}

/** The statements that put the value of `node` in `name`. */
function branch(steps: Steps, node: Node, name: string): Code {
  steps.beyondOperands();
  const statements: Code[] = [];
  steps.keep(lower(steps, node, statements), statements, name);
  return js`{ ${statements} }`;
}

/** Lowers the operands of `node` from left to right, and gives each one's code. */
function operandsOf(steps: Steps, node: Node, operands: Node[], out: Code[]): Map<Node, Code> {
  const last = operands.findLastIndex(hasStep);
  const codeOf = (operand: Node, index: number): Code => {
    const isSpread = operand.type === 'SpreadElement';
    const code = lower(steps, isSpread ? operand.argument : operand, out);
    if (index >= last) return isSpread ? js`...(${code})` : code;
    steps.hold(operand);
    return keepOperand(steps, node, operand, code, out);
  };
  return new Map(operands.map((operand, index) => [operand, codeOf(operand, index)]));
}

function inOrder(steps: Steps, node: Node, operands: Node[], out: Code[]): Code {
  const codes = operandsOf(steps, node, operands, out);
  return steps.context.copy(node, (inner) => {
    const value = inner.type === 'Property' && inner.shorthand ? codes.get(inner.value) : undefined;
    if (!value || !('key' in inner && 'name' in inner.key)) return codes.get(inner);
    // A plain `__proto__: value` would set the prototype.
    return js`${inner.key.name === '__proto__' ? "['__proto__']" : inner.key.name}: ${value}`;
  });
}

/** Evaluates a member's object and key now. Returns the object, and the member to read or write. */
function place(steps: Steps, node: MemberExpression, out: Code[]): [string, string] {
  const { object, property } = node;
  if (object.type === 'Super') throw refusals.stepInside('a use of super');
  steps.hold(object);
  const self = steps.keep(lower(steps, object, out), out);
  if (node.computed || !('name' in property)) {
    return [self, `${self}[${steps.keep(lower(steps, property, out), out)}]`];
  }
  return [self, `${self}.${property.type === 'PrivateIdentifier' ? '#' : ''}${property.name}`];
}

function call(steps: Steps, node: SimpleCallExpression, out: Code[]): Code {
  const { callee } = node;
  if (callee.type === 'ChainExpression') throw refusals.stepInside('an optional chain');
  const isPlain = callee.type !== 'MemberExpression' && canWait(steps, callee);
  if (isPlain || !node.arguments.some(hasStep)) {
    return inOrder(steps, node, [callee, ...node.arguments], out);
  }
  // The function is read before the steps, and called after them.
  const path = namespacePath(steps, callee);
  if (callee.type !== 'MemberExpression') steps.hold(callee);
  const [self, read] =
    callee.type === 'MemberExpression' && !path
      ? place(steps, callee, out)
      : ['void 0', lower(steps, callee, out)];
  const fn = steps.keep(read, out);
  const args = Array.from(operandsOf(steps, node, node.arguments, out), ([{ type }, code]) =>
    type === 'SpreadElement' ? js`${code}, ` : js`(${code}), `,
  );
  if (path) {
    // A namespace in a temporary would keep all of its module in the bundle.
    const list = steps.temporary();
    return js`(${list} = [${args}], ${UNCOUNTED}${fn} === ${path} ? ${path}(...${list}) : ${fn}(...${list}))`;
  }
  // The engine's own message would name the temporary.
  const [start, end] = spanOf(callee);
  const written =
    hasStep(callee) || end - start > 80 ? 'the callee' : steps.context.source.slice(start, end);
  const callable = `${steps.context.helpers.use('callable')}(${fn}, ${JSON.stringify(written)})`;
  return js`Reflect.apply(${callable}, ${self}, [${args}])`;
}

function assignment(steps: Steps, node: AssignmentExpression, out: Code[]): Code {
  const { left, operator, right } = node;
  steps.beyondOperands();
  if (left.type !== 'MemberExpression' && hasStep(left)) throw refusals.stepInside('a pattern');
  const target =
    left.type === 'MemberExpression'
      ? place(steps, left, out)[1]
      : left.type === 'Identifier'
        ? left.name
        : steps.context.copy(left);
  if (operator === '=') return js`(${target} = (${lower(steps, right, out)}))`;
  const before = steps.keep(target, out);
  if (!/^(&&|\|\||\?\?)=$/.test(operator)) {
    return js`(${target} = ${before} ${operator.slice(0, -1)} (${lower(steps, right, out)}))`;
  }
  out.push(
    js`${UNCOUNTED_ELSE}if (${goesOn(operator, before)}) { ${branch(steps, right, before)} ${target} = ${before}; }`,
  );
  return before;
}
