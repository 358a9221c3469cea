import type { Node } from 'estree';
import type { Type } from 'typescript';
import type { File } from '../file.js';
import { typedRule } from '../rule.js';
import { isOwn, nameOfValue } from '../steps.js';
import { isFunction, methodOf, outcomes, parentOf } from '../syntax.js';
import { returned } from '../types.js';

const TAKES_TEST = /^(filter|some|every|find(Last)?(Index)?)$/;

/** The expressions whose truth decides something. */
function conditions(file: File): Node[] {
  const tests = file.all(
    'IfStatement',
    'WhileStatement',
    'DoWhileStatement',
    'ForStatement',
    'ConditionalExpression',
  );
  const isBoolean = (node: Node): boolean => node.type === 'Identifier' && node.name === 'Boolean';
  return [
    ...tests.map(({ test }) => test),
    ...file.all('UnaryExpression').map((node) => node.operator === '!' && node.argument),
    ...file.all('LogicalExpression').map((node) => node.left),
    ...file.all('CallExpression').map((node) => isBoolean(node.callee) && node.arguments[0]),
  ].flatMap((node) => (node ? outcomes(node) : []));
}

/** The functions that are given to an array's `filter`, `some` and the like. */
const predicates = (file: File): Node[] =>
  file.all('CallExpression').flatMap((call) => {
    const method = methodOf(call);
    if (!method || !TAKES_TEST.test(method.name)) return [];
    const isArray = file.types.items(file.typeOf(method.receiver).getNonNullableType()).length > 0;
    return isArray ? call.arguments.slice(0, 1) : [];
  });

/** Whether `node` may be `undefined` although its type says otherwise, as `cache[key]` may. */
function isLookup(file: File, given: Node): boolean {
  const node = file.resolve(given);
  if (node.type === 'MemberExpression') return node.computed;
  const definition = file.variableOf(node)?.defs[0];
  if (definition?.type !== 'Variable') return false;
  const { id, init } = definition.node;
  return id.type === 'ArrayPattern' || (!init && definition.parent.kind !== 'const');
}

/** Reports a monadic value that is tested for truth. */
export const noStepAsCondition = typedRule(
  {
    docs: { description: 'Disallow testing a monadic value for truth' },
    messages: {
      truthy: 'This {{name}} is an object, so it always counts as true. {{advice}}',
      present: 'This {{name}} is never null or undefined, so ?? does nothing. {{advice}}',
    },
  },
  ({ file, blocks, report }) => {
    const { types } = file;
    // Without strictNullChecks any value may be missing, and a test for that is right.
    if (types.fits(types.checker.getNullType(), types.checker.getNumberType())) return;
    const reported = new Set<Node>();
    const check = (node: Node, given: Type[]): void => {
      const [block] = blocks.around(node);
      const isStep = (type: Type): boolean =>
        types.stepsOf(type).length > 0 ||
        (!!block && isOwn(file, block, type) && !block.lambda.isTypeParameter());
      if (!given[0] || !given.every(isStep) || isLookup(file, node) || reported.has(node)) return;
      reported.add(node);
      const name = nameOfValue(file, given[0], block);
      const field = ['ok', 'some'].find((key) => given.every((type) => types.has(type, key)));
      const step = types.stepsOf(given[0]).length > 0 ? 'yield* step' : 'yield* $(step)';
      const take = `${step} in a block to test the value that it gives.`;
      const parent = parentOf(node);
      const isDefaulted =
        parent?.type === 'LogicalExpression' && parent.operator === '??' && parent.left === node;
      if (isDefaulted) {
        const advice = given.every((type) => types.has(type, 'unwrapOr'))
          ? 'Write .unwrapOr(fallback), or .orElse(…).'
          : `Write (${step}) ?? fallback in a block.`;
        return report({ node, messageId: 'present', data: { name, advice } });
      }
      const advice = field ? `Write .${field} after it, or ${take}` : `Write ${take}`;
      report({ node, messageId: 'truthy', data: { name, advice } });
    };
    for (const node of conditions(file)) check(node, file.typesOf(node));
    for (const test of predicates(file)) {
      if (!isFunction(test)) check(test, returned(file.typeOf(test)));
      else for (const node of file.returnsOf(test)) check(node, file.typesOf(node));
    }
  },
);
