// Replay makes a block's values anew for each branch, and nested loops make them once. This tells
// which values come out the very same either way.
import type { Scope } from 'eslint';
import type { Node, YieldExpression } from 'estree';
import { dotted, hasStep, isFunction, nodesIn } from '../ast.js';
import { operandOf } from './binders.js';
import type { Block } from './blocks.js';
import { showsChange } from './changes.js';
import type { Scopes } from './scopes.js';

/** Whether `node` is a call of `List.range`, whose items are numbers. */
export function isRange(scopes: Scopes, node: Node): boolean {
  const method = node.type === 'CallExpression' ? dotted(node.callee) : undefined;
  return method?.name === 'range' && scopes.exportOf(method.object) === 'List';
}

/** Whether `node` is a call of `guard(List, …)`. */
export const isGuard = (scopes: Scopes, node: Node): boolean =>
  node.type === 'CallExpression' &&
  scopes.exportOf(node.callee) === 'guard' &&
  scopes.exportOf(node.arguments[0]) === 'List';

/** Whether a step that takes `items` at most ends its branch, as a guard or `[]` does. */
export const neverBranches = (scopes: Scopes, items: Node): boolean =>
  isGuard(scopes, items) || (items.type === 'ArrayExpression' && items.elements.length === 0);

/** The origins of the values in one List block. */
export class Origins {
  private readonly locals: ReadonlySet<Scope.Variable>;
  private readonly known = new Map<Scope.Variable, boolean>();
  private blockShowsChange: boolean | undefined;

  constructor(
    private readonly scopes: Scopes,
    private readonly block: Block,
    private readonly onceSteps: ReadonlySet<Node>,
  ) {
    this.locals = new Set(scopes.localsOf(block.body));
  }

  /** Whether the block has a `$.once` step. */
  get hasOnce(): boolean {
    return this.onceSteps.size > 0;
  }

  /** Whether a replay could make the code after `step` see other locals than the code before it saw. */
  splitsLocals(step: YieldExpression): boolean {
    const items = operandOf(this.scopes, this.block, step);
    // A replay skips the function of a `$.once`, and so loses what that does to a local.
    return this.onceSteps.has(step) || !items || !neverBranches(this.scopes, items);
  }

  /** Whether an expression gives a primitive, or an object that is older than the replay. */
  isSame(node: Node): boolean {
    switch (node.type) {
      case 'Literal':
        return !('regex' in node && node.regex);
      case 'TemplateLiteral':
      case 'UnaryExpression':
      case 'BinaryExpression':
      case 'ThisExpression':
        return true;
      case 'LogicalExpression':
        return this.isSame(node.left) && this.isSame(node.right);
      case 'ConditionalExpression':
        return this.isSame(node.consequent) && this.isSame(node.alternate);
      case 'YieldExpression': {
        const items = operandOf(this.scopes, this.block, node);
        return this.onceSteps.has(node) || (!!items && this.holdsSame(items));
      }
      case 'Identifier': {
        const variable = this.scopes.variableOf(node);
        return !variable || !this.locals.has(variable) || this.isSameVariable(variable);
      }
      default:
        return false;
    }
  }

  /** The same of a local. */
  isSameVariable(variable: Scope.Variable): boolean {
    if (!this.known.has(variable)) {
      // A constant that is declared from itself is not.
      this.known.set(variable, false);
      this.known.set(variable, this.judge(variable));
    }
    return this.known.get(variable) ?? false;
  }

  /** Whether a local is a constant that a step gave, or a part of that. */
  isFromStep({ defs: [definition] }: Scope.Variable): boolean {
    if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return false;
    const { id, init } = definition.node;
    const hasDefault = nodesIn(id).some(({ type }) => type === 'AssignmentPattern');
    return init?.type === 'YieldExpression' && !hasDefault;
  }

  /** Whether an array builds its items so that no two hold one object that replay would have built anew. */
  holdsSeparate(node: Node): boolean {
    if (node.type === 'ArrayExpression') {
      return node.elements.every(
        (item) => !item || (item.type !== 'SpreadElement' && this.startsFromSame(item)),
      );
    }
    if (node.type !== 'CallExpression') return false;
    const method = dotted(node.callee);
    if (method?.name !== 'map') return false;
    return (
      isRange(this.scopes, method.object) && node.arguments.every((f) => this.isPlainMapper(f))
    );
  }

  private isPlainMapper(node: Node): boolean {
    return isFunction(node) ? this.startsFromSame(node) : this.isSame(node);
  }

  /** Whether code takes no step, and uses only locals that are the same. */
  private startsFromSame(node: Node): boolean {
    const isFine = (inner: Node): boolean => inner.type !== 'Identifier' || this.isSame(inner);
    return !hasStep(node) && nodesIn(node).every(isFine);
  }

  private judge(variable: Scope.Variable): boolean {
    const [definition] = variable.defs;
    if (!this.scopes.isConstant(variable)) return false;
    if (definition?.type === 'Parameter') {
      return this.block.body.params.some((param) => param === definition.name);
    }
    if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return false;
    const { id, init } = definition.node;
    if (!init) return false;
    return id.type === 'Identifier' ? this.isSame(init) : this.takesSameParts(id, init);
  }

  /**
   * Whether `pattern` only takes apart the item of a `$.once`. A replay reads the parts again, and a getter
   * could give it new ones. That would show in a block that changes them, and is otherwise assumed away.
   */
  private takesSameParts(pattern: Node, init: Node): boolean {
    const builds = ({ type }: Node): boolean => /^(AssignmentPattern|RestElement)$/.test(type);
    if (!this.onceSteps.has(init) || nodesIn(pattern).some(builds)) return false;
    return !(this.blockShowsChange ??= showsChange(this.scopes, this.block.body));
  }

  /** Whether each item of an array is the same. */
  private holdsSame(node: Node): boolean {
    if (node.type === 'ArrayExpression') {
      return node.elements.every(
        (item) =>
          !item ||
          (item.type === 'SpreadElement' ? this.holdsSame(item.argument) : this.isSame(item)),
      );
    }
    if (node.type === 'ConditionalExpression') {
      return this.holdsSame(node.consequent) && this.holdsSame(node.alternate);
    }
    return isRange(this.scopes, node) || this.isSame(node);
  }
}
