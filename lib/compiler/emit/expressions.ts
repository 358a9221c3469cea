import type { AssignmentExpression, MemberExpression, Node, SimpleCallExpression } from 'estree';
import { hasStep } from '../ast.js';
import { js } from './code.js';
import type { Code } from './code.js';
import type { Steps } from './steps.js';

/**
 * Moves the steps of an expression into statements, which it appends to `out`, and returns the
 * expression that is left. What comes before a step is evaluated before it, into temporaries.
 */
export function lower(steps: Steps, node: Node, out: Code[]): Code {
  if (!hasStep(node)) return steps.context.copy(node);
  const lowered = lowerKnown(steps, node, out);
  if (lowered !== undefined) return lowered;
  // Rare forms keep their own order of evaluation, at the price of a slower failure.
  const name = steps.temporary();
  out.push(steps.catching(js`${name} = (0, ${steps.throwing(node)});`));
  return name;
}

function lowerKnown(steps: Steps, node: Node, out: Code[]): Code | undefined {
  const value = (inner: Node, into = out): Code => lower(steps, inner, into);
  const branch = (inner: Node, name: string): Code => {
    const statements: Code[] = [];
    steps.keep(value(inner, statements), statements, name);
    return js`{ ${statements} }`;
  };

  switch (node.type) {
    case 'YieldExpression':
      return steps.take(node, node.argument ? value(node.argument) : 'void 0', out);
    case 'LogicalExpression': {
      const name = steps.keep(value(node.left), out);
      const goesOn = {
        '&&': name,
        '||': `!${name}`,
        '??': `${name} === null || ${name} === void 0`,
      };
      out.push(js`if (${goesOn[node.operator]}) ${branch(node.right, name)}`);
      return name;
    }
    case 'ConditionalExpression': {
      const [test, name] = [value(node.test), steps.temporary()];
      out.push(
        js`if (${test}) ${branch(node.consequent, name)} else ${branch(node.alternate, name)}`,
      );
      return name;
    }
    case 'UnaryExpression':
      return node.operator === 'delete' ? undefined : inOrder(steps, node, [node.argument], out);
    case 'BinaryExpression':
      return node.left.type === 'PrivateIdentifier'
        ? undefined
        : inOrder(steps, node, [node.left, node.right], out);
    case 'SequenceExpression':
    case 'TemplateLiteral':
      return inOrder(steps, node, node.expressions, out);
    case 'ArrayExpression':
      return inOrder(
        steps,
        node,
        node.elements.filter((element) => element !== null),
        out,
      );
    case 'ObjectExpression':
      // A computed key is converted at once, and an anonymous class takes its key as its name.
      return node.properties.some(
        (p) => p.type === 'Property' && (p.computed || p.value.type === 'ClassExpression'),
      )
        ? undefined
        : inOrder(
            steps,
            node,
            node.properties.map((p) => (p.type === 'Property' ? p.value : p)),
            out,
          );
    case 'MemberExpression':
      return inOrder(
        steps,
        node,
        node.computed ? [node.object, node.property] : [node.object],
        out,
      );
    case 'NewExpression':
      return inOrder(steps, node, [node.callee, ...node.arguments], out);
    case 'CallExpression':
      return call(steps, node, out);
    case 'AssignmentExpression':
      return assignment(steps, node, out);
    default:
      return undefined;
  }
}

/** Lowers the operands of `node` from left to right, and gives each one's code. */
function operandsOf(steps: Steps, node: Node, operands: Node[], out: Code[]): Code[] {
  const last = operands.findLastIndex(hasStep);
  return operands.map((operand, index) => {
    const isSpread = operand.type === 'SpreadElement';
    const code = lower(steps, isSpread ? operand.argument : operand, out);
    if (index >= last) return isSpread ? js`...(${code})` : code;
    if (isSpread) {
      return `...${steps.keep(node.type === 'ObjectExpression' ? js`{ ...(${code}) }` : js`[...(${code})]`, out)}`;
    }
    if (/^(Literal|FunctionExpression|ArrowFunctionExpression)$/.test(operand.type)) return code;
    return steps.keep(node.type === 'TemplateLiteral' ? ['`${', code, '}`'] : code, out);
  });
}

function inOrder(steps: Steps, node: Node, operands: Node[], out: Code[]): Code {
  const codes = operandsOf(steps, node, operands, out);
  return steps.context.copy(node, (inner) => {
    if (inner.type !== 'Property' || !inner.shorthand || inner.key.type !== 'Identifier') {
      return codes[operands.indexOf(inner)];
    }
    // Computed, because `__proto__: value` would set the prototype.
    return js`['${inner.key.name}']: ${codes[operands.indexOf(inner.value)] ?? ''}`;
  });
}

/** Evaluates a member's object and key now. Returns the object, and the member to read or write. */
function place(steps: Steps, node: MemberExpression, out: Code[]): [string, string] {
  const object = steps.keep(lower(steps, node.object, out), out);
  const { property } = node;
  if (node.computed || !('name' in property)) {
    return [object, `${object}[${steps.keep(lower(steps, property, out), out)}]`];
  }
  return [object, `${object}.${property.type === 'PrivateIdentifier' ? '#' : ''}${property.name}`];
}

function call(steps: Steps, node: SimpleCallExpression, out: Code[]): Code | undefined {
  const { callee } = node;
  if (callee.type === 'ChainExpression') return undefined;
  if (callee.type !== 'MemberExpression' || !node.arguments.some(hasStep)) {
    return inOrder(steps, node, [callee, ...node.arguments], out);
  }
  const [self, member] = place(steps, callee, out);
  const method = steps.keep(member, out);
  const args = operandsOf(steps, node, node.arguments, out).map((code, index) =>
    node.arguments[index]?.type === 'SpreadElement' ? js`, ${code}` : js`, (${code})`,
  );
  return js`${steps.context.$}call(${method}, ${self}${args})`;
}

function assignment(steps: Steps, node: AssignmentExpression, out: Code[]): Code | undefined {
  const { left, operator, right } = node;
  if (hasStep(left) || /^(&&|\|\||\?\?)=$/.test(operator)) return undefined;
  const target =
    left.type === 'MemberExpression'
      ? place(steps, left, out)[1]
      : left.type === 'Identifier'
        ? left.name
        : steps.context.copy(left);
  if (operator === '=') return js`(${target} = (${lower(steps, right, out)}))`;
  const before = steps.keep(target, out);
  return js`(${target} = ${before} ${operator.slice(0, -1)} (${lower(steps, right, out)}))`;
}
