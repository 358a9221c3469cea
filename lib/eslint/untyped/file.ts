import type { Scope, SourceCode } from 'eslint';
import type { CallExpression, Function as FunctionNode, Node } from 'estree';
import { Source } from '../source.js';
import {
  asCall,
  functionOf,
  isFunction,
  memberOf,
  methodOf,
  parentOf,
  pathOf,
  unwrap,
} from '../syntax.js';
import { exportCallMeaning, memberMeaning, stepOf } from './meanings.js';
import type { Meaning, Monad } from './meanings.js';

/** A generator, and the `do_` or `doFn` that it is given to. */
export interface UntypedBlock {
  readonly body: FunctionNode;
  readonly call: CallExpression;
  readonly dictionary: Node;
  readonly monad: Monad;
}

const PACKAGE: Meaning = { kind: 'package' };

const namesPackage = (node: Node | undefined): boolean =>
  node?.type === 'Literal' && node.value === 'do-gen';

/** The name in an import or in a property's key, which may be quoted. */
const nameOf = (node: Node): string =>
  node.type === 'Literal' ? String(node.value) : 'name' in node ? String(node.name) : '';

/** The `body` of `body.bind(this)`. Further arguments would take the place of `$`. */
function withoutBind(node: Node): Node {
  const method = methodOf(node);
  return method?.name === 'bind' && asCall(node)?.arguments.length === 1 ? method.receiver : node;
}

/** The one definition of a variable that is never assigned again. */
function definitionOf(variable: Scope.Variable | undefined): Scope.Definition | undefined {
  // A type may share its name with a value.
  const definitions = variable?.defs.filter(({ type }) => `${type}` !== 'Type');
  const isReassigned = variable?.references.some((use) => use.isWrite() && !use.init);
  return definitions?.length === 1 && !isReassigned ? definitions[0] : undefined;
}

/** A file without types. It answers only with what its imports and its own constants prove. */
export class UntypedFile extends Source {
  /** A body that is given to several calls may have several monads, so it maps to `undefined`. */
  private readonly blocks = new Map<Node | undefined, UntypedBlock | undefined>();
  /** The variables that are being followed, which ends a circle such as `const a = a()`. */
  private readonly following = new Set<Scope.Variable>();

  constructor(source: SourceCode) {
    super(source);
    for (const call of this.all('CallExpression')) {
      const [dictionary, argument] = call.arguments;
      if (!dictionary || !argument || !/^(do_|doFn)$/.test(this.exportCalledBy(call))) continue;
      const body = this.functionNamedBy(withoutBind(argument));
      if (!body?.generator) continue;
      const block = { body, call, dictionary, monad: this.monadOf(dictionary) };
      this.blocks.set(body, this.blocks.has(body) ? undefined : block);
    }
  }

  /** The block whose own code `node` is part of. */
  blockAt(node: Node): UntypedBlock | undefined {
    return this.blocks.get(functionOf(node));
  }

  /** Whether `node` is in a block, at any depth of functions. */
  isInBlock(node: Node): boolean {
    return pathOf(node).some((outer) => this.blocks.has(outer));
  }

  /** The name of the export of do-gen that `node` calls, such as `guard`, or else ''. */
  exportCalledBy(node: Node): string {
    const call = asCall(node);
    const callee = call && this.meaningOf(call.callee);
    return callee?.kind === 'export' ? callee.name : '';
  }

  /** The function that `given` is, or that it names through a variable that never changes. */
  functionNamedBy(given: Node): FunctionNode | undefined {
    const definition = definitionOf(this.variableOf(unwrap(given)));
    if (definition?.type === 'FunctionName') return definition.node;
    const isNamed = definition?.type === 'Variable' && definition.node.id === definition.name;
    const node = unwrap((isNamed && definition.node.init) || given);
    return isFunction(node) ? node : undefined;
  }

  /** The name of the block's `$`, if one is in scope at `node`. */
  binderAt({ monad }: UntypedBlock, node: Node): string | undefined {
    const variables = this.variablesAt(node);
    return variables.find((variable) => {
      const meaning = this.variableMeaning(variable);
      if (meaning?.kind !== 'binder' || meaning.monad.origin !== monad.origin) return false;
      return variables.find(({ name }) => name === variable.name) === variable;
    })?.name;
  }

  /** What the expression surely is, if it comes from do-gen. */
  meaningOf(given: Node): Meaning | undefined {
    const node = unwrap(given);
    if (node.type === 'Identifier') return this.variableMeaning(this.variableOf(node));
    if (node.type === 'CallExpression') return this.callMeaning(node);
    if (node.type === 'AwaitExpression') {
      const { argument } = node;
      const isImport = argument.type === 'ImportExpression' && namesPackage(argument.source);
      return isImport ? PACKAGE : undefined;
    }
    const member = memberOf(node);
    return member && memberMeaning(this.meaningOf(member.receiver), member.name);
  }

  private monadOf(dictionary: Node): Monad {
    const meaning = this.meaningOf(dictionary);
    if (meaning?.kind === 'dictionary') return meaning.monad;
    const variable = this.variableOf(unwrap(dictionary));
    return { origin: variable && definitionOf(variable) ? variable : dictionary };
  }

  private callMeaning(call: CallExpression): Meaning | undefined {
    const [first] = call.arguments;
    if (call.callee.type === 'Identifier' && call.callee.name === 'require' && namesPackage(first))
      return this.variableOf(call.callee)?.defs.length ? undefined : PACKAGE;
    const callee = this.meaningOf(call.callee);
    switch (callee?.kind) {
      case 'export':
        return first && exportCallMeaning(callee.name, call, this.monadOf(first));
      case 'function':
        return stepOf(callee.monad);
      case 'binder':
      case 'once':
        return stepOf(callee.monad) && { kind: 'step', monad: callee.monad, isDirect: true };
      case 'typed':
        return { kind: 'dictionary', monad: callee.monad };
      default:
        return undefined;
    }
  }

  private variableMeaning(variable: Scope.Variable | undefined): Meaning | undefined {
    const definition = definitionOf(variable);
    if (!variable || !definition || this.following.has(variable)) return undefined;
    this.following.add(variable);
    const meaning = this.definitionMeaning(definition);
    this.following.delete(variable);
    return meaning;
  }

  private definitionMeaning(definition: Scope.Definition): Meaning | undefined {
    if (definition.type === 'ImportBinding') {
      const { node, parent } = definition;
      if (!namesPackage(parent.source)) return undefined;
      if (node.type === 'ImportSpecifier') return memberMeaning(PACKAGE, nameOf(node.imported));
      return node.type === 'ImportNamespaceSpecifier' ? PACKAGE : undefined;
    }
    if (definition.type === 'Parameter') {
      const block = this.blocks.get(definition.node);
      if (block?.body.params[0] !== definition.name) return undefined;
      const { call, monad } = block;
      return this.exportCalledBy(call) === 'do_' ? { kind: 'binder', monad } : undefined;
    }
    if (definition.type !== 'Variable' || !definition.node.init) return undefined;
    const { id, init } = definition.node;
    const whole = this.meaningOf(init);
    // A step that is kept in a variable may be taken elsewhere, or be meant as a value.
    if (id === definition.name) return whole?.kind === 'step' ? undefined : whole;
    const property = parentOf(definition.name);
    if (property?.type !== 'Property' || property.computed || parentOf(property) !== id)
      return undefined;
    return memberMeaning(whole, nameOf(property.key));
  }
}
