// The places where code changes a variable or an object.
import type { CallExpression, Node } from 'estree';
import type { File } from './file.js';
import { methodOf, unwrap } from './syntax.js';

/** A change. `depth` counts properties from `target` to what changes: 0 is the variable itself. */
export interface Mutation {
  readonly target: Node;
  readonly depth: number;
}

/** The methods that change their receiver, by the built-in type that declares them. */
const METHODS: readonly (readonly [owner: RegExp, method: RegExp])[] = [
  [
    /^((Big)?(Int|Uint|Float)\d+(Clamped)?)?Array$/,
    /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set)$/,
  ],
  [/^(Weak)?(Map|Set)$/, /^(set|add|delete|clear)$/],
  [/^(Date|DataView)$/, /^set/],
];

/** The functions of `Object` and `Reflect` that change their first argument. */
const FUNCTIONS = /^(assign|set|defineProperty|defineProperties|deleteProperty|setPrototypeOf)$/;

function changedBy(file: File, call: CallExpression): Node[] {
  const method = methodOf(call);
  if (!method) return [];
  const { receiver, name } = method;
  if (receiver.type === 'Identifier' && /^(Object|Reflect)$/.test(receiver.name))
    return FUNCTIONS.test(name) ? call.arguments.slice(0, 1) : [];
  const owners = METHODS.filter(([, method]) => method.test(name)).map(([owner]) => owner);
  if (owners.length === 0) return [];
  // Going by the declaration covers tuples and subclasses too, and leaves out the `Map` of Immutable.js.
  const isBuiltIn = file
    .typesOf(call.callee)
    .filter((type) => file.isFromStandardLibrary(type))
    .map((type) => file.types.ownerOf(type)?.symbol?.name ?? '')
    .some((declarer) => owners.some((owner) => owner.test(declarer)));
  return isBuiltIn ? [receiver] : [];
}

/** The variables and properties that a pattern assigns. */
function targetsOf(given: Node | null): Node[] {
  const node = given && unwrap(given);
  if (!node || node.type === 'VariableDeclaration') return [];
  if (node.type === 'ArrayPattern') return node.elements.flatMap(targetsOf);
  if (node.type === 'ObjectPattern') return node.properties.flatMap(targetsOf);
  if (node.type === 'Property') return targetsOf(node.value);
  if (node.type === 'RestElement') return targetsOf(node.argument);
  return node.type === 'AssignmentPattern' ? targetsOf(node.left) : [node];
}

/** Every change in the file. */
export function mutations(file: File): Mutation[] {
  const assigned = [
    ...file.all('AssignmentExpression', 'ForInStatement', 'ForOfStatement').map(({ left }) => left),
    ...file.all('UpdateExpression').map(({ argument }) => argument),
    ...file
      .all('UnaryExpression')
      .map((node) => (node.operator === 'delete' ? node.argument : null)),
  ].flatMap(targetsOf);
  const changed = file.all('CallExpression').flatMap((call) => changedBy(file, call));
  return [
    ...assigned.map((target) => ({ target, depth: 0 })),
    ...changed.map((target) => ({ target, depth: 1 })),
  ];
}
