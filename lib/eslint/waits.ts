// Whether an abort can land in a step. What cannot be seen in this file is taken to wait.
import type { CallExpression, Node } from 'estree';
import { isOperation, makesBlock, operationOf } from './operations.js';
import type { Lint } from './rule.js';
import { onceFunctionOf, withoutBinder } from './steps.js';
import { asCall, isFunction, methodOf, outcomes } from './syntax.js';
import { returned } from './types.js';

/** A step `waits`, is `instant`, or is `shielded`: it runs something uninterruptible, and no wait. */
export type Exposure = 'waits' | 'instant' | 'shielded';

const together = (parts: Exposure[]): Exposure =>
  parts.includes('waits') ? 'waits' : parts.includes('shielded') ? 'shielded' : 'instant';

/** Follows a step through the operations, variables and functions that it is made of. */
export class Waits {
  /** What is being followed right now, so that recursion ends. */
  private readonly following = new Set<Node>();

  constructor(private readonly lint: Lint) {}

  /** The exposure of the step that `given` is. */
  of(given: Node | undefined): Exposure {
    const { file } = this.lint;
    if (!given) return 'waits';
    const node = file.resolve(withoutBinder(file, given));
    const steps = file.types.stepsOf(file.typeOf(node));
    if (steps.length > 0 && steps.every((step) => file.types.baseOf(step) !== 'Task'))
      return 'instant';
    return this.withoutCycles(node, () => {
      const [call, parts] = [asCall(node), outcomes(node)];
      if (call) return this.ofCall(call);
      return parts[0] === node ? 'waits' : together(parts.map((part) => this.of(part)));
    });
  }

  /** The exposure of the step that the function `given` makes. */
  ofResult(given: Node | undefined): Exposure {
    const { file, blocks } = this.lint;
    if (!given) return 'waits';
    if (isOperation(file, given, 'Task.uninterruptible')) return 'shielded';
    const { types } = file;
    const results = returned(file.typeOf(given));
    if (results.length > 0 && results.every((type) => types.isMonadic(type) && !types.isLazy(type)))
      return 'instant';
    const node = blocks.generatorOf(given) ?? file.resolve(given);
    return this.withoutCycles(node, () => {
      if (!isFunction(node)) return this.ofBlock(asCall(node));
      if (node.async) return 'waits';
      const steps = node.generator
        ? file.yieldsOf(node).flatMap(({ argument }) => argument ?? [])
        : file.returnsOf(node);
      return together(steps.map((step) => this.of(step)));
    });
  }

  private ofCall(call: CallExpression): Exposure {
    const { file } = this.lint;
    const [first, second] = call.arguments;
    if (onceFunctionOf(file, call)) return this.ofResult(first);
    const operation = operationOf(file, call.callee);
    if (operation) {
      const { name, monad } = operation;
      if (name === 'uninterruptible') return 'shielded';
      if (/^(pure|fail|fromResult|asks?|gets?|put|modify|tell)$/.test(name)) return 'instant';
      if (/^(lift|toResult|map|listen)$/.test(name) || (name === 'from' && monad !== 'Task'))
        return this.of(first);
      if (/^(local|censor)$/.test(name)) return this.of(second);
      if (name === 'bracket') return together(['shielded', this.ofResult(second)]);
      return /^(defer|withRun)$/.test(name) ? this.ofResult(first) : 'waits';
    }
    const method = methodOf(call);
    if (method && file.typesOf(method.receiver).every((type) => file.types.isMonadic(type))) {
      const { name, receiver } = method;
      if (name === 'mapBase') return this.ofResult(first);
      const next = /^(flatMap|orElse)$/.test(name) ? this.ofResult(first) : 'instant';
      return together([this.of(receiver), next]);
    }
    return makesBlock(file, call) ? this.ofResult(second) : this.ofResult(call.callee);
  }

  private ofBlock(call: CallExpression | undefined): Exposure {
    return call && makesBlock(this.lint.file, call) ? this.ofResult(call.arguments[1]) : 'waits';
  }

  private withoutCycles(node: Node, follow: () => Exposure): Exposure {
    if (this.following.has(node)) return 'waits';
    this.following.add(node);
    const exposure = follow();
    this.following.delete(node);
    return exposure;
  }
}
