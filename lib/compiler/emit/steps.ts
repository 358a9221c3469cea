import type { Node, YieldExpression } from 'estree';
import { throughBinder } from '../analysis/binders.js';
import type { Block } from '../analysis/blocks.js';
import { js } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';

/** Writes the steps of one block, and keeps count of its temporaries. */
export abstract class Steps {
  private readonly temporaries: string[] = [];
  /** The dictionary. */
  readonly M: string;
  /** The block's name, as a string literal. */
  readonly name: string;

  constructor(
    readonly context: Context,
    protected readonly block: Block,
  ) {
    this.M = context.helpers.imported(block.dictionary);
    this.name = JSON.stringify(block.name);
  }

  /** Takes a step whose operand is `operand`, and returns the name that holds its value. */
  abstract take(step: YieldExpression, operand: Code, out: Code[]): string;

  /** The statement that ends the block with `value`. */
  abstract succeed(value: Code): Code;

  /** Is told of a value that is computed before a step and used after it. */
  hold(_node: Node): void {}

  /** Is told of a step that runs only on some condition, or whose value is assigned. */
  beyondOperands(): void {}

  /** The code of what a step takes, without any `$` around it. `lower` gives the code of an expression. */
  operand(step: YieldExpression, lower: (node: Node) => Code): Code {
    const { scopes, helpers, copy } = this.context;
    const parts = throughBinder(scopes, this.block, step);
    if (!parts) return step.argument ? lower(step.argument) : 'void 0';
    const value = lower(parts.value);
    if (parts.call === 'checked')
      return js`${helpers.use('once')}(${copy(parts.binder)}, (${value}))`;
    return parts.call ? js`(${value})()` : value;
  }

  /** Whether the operand is iterated, as by `yield*` without `$`, and is not itself the step. */
  protected isDelegated(step: YieldExpression): boolean {
    return step.delegate && !throughBinder(this.context.scopes, this.block, step);
  }

  /** A new temporary variable. */
  temporary(meaning?: string): string {
    const name = this.context.fresh(meaning);
    this.temporaries.push(name);
    return name;
  }

  /** The declaration of the temporaries so far. */
  get declarations(): string {
    return this.temporaries.length > 0 ? `let ${this.temporaries.join(', ')};` : '';
  }

  /** Evaluates `value` now, and returns the temporary that holds it. */
  keep(value: Code, out: Code[], name = this.temporary()): string {
    // The comma keeps an anonymous function from being named after the temporary.
    out.push(js`${name} = (0, ${value});`);
    return name;
  }
}
