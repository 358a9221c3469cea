import type { CallExpression, Function as FunctionNode, Node } from 'estree';
import type { Type } from 'typescript';
import type { File } from './file.js';
import { makesBlock } from './operations.js';
import { asCall, functionOf, isFunction, methodOf, pathOf } from './syntax.js';

/** A generator that takes steps, and its monad. */
export interface Block {
  readonly body: FunctionNode;
  readonly lambda: Type;
  /** The `do_` or `doFn` that it is given to. A bare helper has none. */
  readonly call?: CallExpression;
}

/** The blocks and helper generators of a file. */
export class Blocks {
  private readonly found = new Map<Node | undefined, Block>();
  private readonly generators: FunctionNode[];

  constructor(private readonly file: File) {
    this.generators = file
      .all('FunctionDeclaration', 'FunctionExpression')
      .filter(({ generator }) => generator);
    if (this.generators.length === 0) return;
    for (const call of file.all('CallExpression')) this.addBlock(call);
    for (const body of this.generators) this.addHelper(body);
    // The loop also reaches the helpers that it adds.
    for (const block of this.found.values()) this.addCallees(block);
  }

  /** The block whose own code `node` is part of. */
  at(node: Node): Block | undefined {
    return this.found.get(functionOf(node));
  }

  /** The blocks around `node`, at any depth of functions, innermost first. */
  around(node: Node): Block[] {
    return pathOf(node)
      .slice(1)
      .flatMap((outer) => this.found.get(outer) ?? []);
  }

  /** The generator of this file that `given` is, names or binds. */
  generatorOf(given: Node): FunctionNode | undefined {
    const { file } = this;
    const node = file.resolve(given);
    const method = methodOf(node);
    const target = method?.name === 'bind' ? file.resolve(method.receiver) : node;
    // The type of a method or a property leads to its declaration.
    const declaration: unknown = file.typeOf(target).symbol?.valueDeclaration;
    return this.generators.find(
      (fn) => fn === target || file.services.esTreeNodeToTSNodeMap.get(fn) === declaration,
    );
  }

  private addBlock(call: CallExpression): void {
    const { file } = this;
    const [dictionary, argument] = call.arguments;
    if (!dictionary || !argument || !makesBlock(file, call)) return;
    const lambda = file.types.property(file.typeOf(dictionary), '~lambda');
    const body = this.generatorOf(argument) ?? this.forwardedBy(file.resolve(argument));
    if (lambda && body) this.found.set(body, { body, lambda, call });
  }

  /** The generator in `($) => body($)`. */
  private forwardedBy(node: Node): FunctionNode | undefined {
    const [result] = isFunction(node) ? this.file.returnsOf(node) : [];
    const call = result && asCall(result);
    return call && this.generatorOf(call.callee);
  }

  /** A helper's monad is the one that takes all of its steps. */
  private addHelper(body: FunctionNode): void {
    if (this.found.has(body)) return;
    const { types } = this.file;
    const steps = this.delegatedBy(body).flatMap((node) => types.stepsOf(this.file.typeOf(node)));
    const lambda = steps.find((own) => steps.every((step) => types.takes(own, step))) ?? steps[0];
    if (lambda) this.found.set(body, { body, lambda });
  }

  /** A helper without steps, or one with Result steps in a Task block, has its caller's monad. */
  private addCallees({ body: caller, lambda }: Block): void {
    const { types } = this.file;
    for (const call of this.delegatedBy(caller).map(asCall)) {
      const body = call && this.generatorOf(call.callee);
      if (!body) continue;
      const known = this.found.get(body);
      const adopts = known
        ? !known.call && types.takes(lambda, known.lambda) && !types.takes(known.lambda, lambda)
        : this.file.yieldsOf(body).length === 0;
      if (!adopts) continue;
      // Entering it anew gives its own callees a turn.
      this.found.delete(body);
      this.found.set(body, { body, lambda });
    }
  }

  private delegatedBy(body: Node): Node[] {
    return this.file.yieldsOf(body).flatMap((node) => (node.delegate && node.argument) || []);
  }
}
