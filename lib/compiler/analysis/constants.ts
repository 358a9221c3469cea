// A bundler works out tests such as `typeof window === 'undefined'`, and drops the code that they rule
// out. It no longer can once the plugin has put such a value in a parameter or a temporary.
import type { Scope } from 'eslint';
import type { Node } from 'estree';
import { childrenOf, nodesIn } from '../ast.js';
import { isNamespace } from '../erase-types.js';
import type { Scopes } from './scopes.js';

/** The value of these is known if all their operands are. */
const FROM_ALL = /^(Unary|Binary|Chain)Expression$|^Template(Literal|Element)$|^Literal$/;
/** One operand can settle these, as in `DEBUG && n > 1` or `{ debug: false, n }.debug`. */
const FROM_ANY = /^(Logical|Conditional|Object)Expression$/;

/**
 * Whether a bundler may know the value of `node`: it is made of literals, globals and imports, without
 * a call. `through` gets the variables that were looked up on the way.
 */
export function mayBeConstant(
  scopes: Scopes,
  node: Node,
  through = new Map<Scope.Variable, boolean>(),
): boolean {
  const isKnown = (part: Node | undefined): boolean =>
    !!part && mayBeConstant(scopes, part, through);
  switch (node.type) {
    case 'MetaProperty':
      return node.meta.name === 'import';
    case 'MemberExpression':
      return isKnown(node.object) && (!node.computed || isKnown(node.property));
    case 'Property':
      return isKnown(node.value);
    case 'SequenceExpression':
      return isKnown(node.expressions.at(-1));
    case 'Identifier': {
      const variable = scopes.variableOf(node);
      if (!variable) return true;
      if (!through.has(variable)) {
        // The first entry ends the search for a variable that is declared from itself.
        through.set(variable, false);
        through.set(variable, isDeclaredConstant(variable, isKnown));
      }
      return through.get(variable) ?? false;
    }
    default:
      if (FROM_ANY.test(node.type)) return childrenOf(node).filter(isKnown).length > 0;
      return FROM_ALL.test(node.type) && childrenOf(node).every(isKnown);
  }
}

function isDeclaredConstant(
  { defs: [definition], references }: Scope.Variable,
  isKnown: (node: Node | undefined) => boolean,
): boolean {
  if (definition?.type !== 'Variable') return definition?.type === 'ImportBinding';
  const isAssigned = references.some((use) => use.isWrite() && !use.init);
  return (
    !isAssigned && (isNamespace(definition.parent) || isKnown(definition.node.init ?? undefined))
  );
}

/** The parts of `node` whose values decide what a bundler keeps: its tests, or the module that it loads. */
export function decidersOf(node: Node): Node[] {
  if (node.type === 'LogicalExpression') return [node.left];
  if (node.type === 'SwitchStatement') return [node.discriminant];
  if (node.type === 'ImportExpression') return [node.source];
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const loads = node.callee.type === 'Identifier' && /^(require|URL)$/.test(node.callee.name);
    return loads ? node.arguments : [];
  }
  return 'test' in node && node.test ? [node.test] : [];
}

/** The variables from which a bundler may work out a test, or the name of a module, in `root`. */
export const decidingVariables = (scopes: Scopes, root: Node): Scope.Variable[] =>
  nodesIn(root)
    .flatMap(decidersOf)
    .flatMap((decider) => {
      const through = new Map<Scope.Variable, boolean>();
      if (!mayBeConstant(scopes, decider, through)) return [];
      return [...through.keys()].filter((variable) => through.get(variable));
    });

/** Whether a bundler may know the outcome of an `if`, a `?:`, a `switch` or a logical operator in `root`. */
export const mayHaveDeadBranch = (scopes: Scopes, root: Node): boolean =>
  nodesIn(root)
    .filter(({ type }) => /^(If|Switch)Statement$|^(Conditional|Logical)Expression$/.test(type))
    .flatMap(decidersOf)
    .some((test) => mayBeConstant(scopes, test));
