import type { Node, YieldExpression } from 'estree';
import { isFunction } from '../ast.js';
import { js } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';

/** Writes the steps of one Option or Result block, and keeps count of its temporaries. */
export class Steps {
  readonly temporaries: string[] = [];
  /** The dictionary. */
  readonly M: string;
  /** In a guarded block, the object that keeps its failure. */
  readonly exit: string | undefined;

  constructor(
    readonly context: Context,
    private readonly monad: 'Option' | 'Result',
    guarded: boolean,
  ) {
    this.M = `${context.$}.${monad}`;
    this.exit = guarded ? context.fresh() : undefined;
  }

  /** A new temporary variable. */
  temporary(): string {
    const name = this.context.fresh();
    this.temporaries.push(name);
    return name;
  }

  /** Evaluates `value` now, and returns the temporary that holds it. */
  keep(value: Code, out: Code[], name = this.temporary()): string {
    // The comma keeps an anonymous function from being named after the temporary.
    out.push(js`${name} = (0, ${value});`);
    return name;
  }

  /** The statement that ends the block with `value`. */
  succeed(value: Code): Code {
    const pure = `${this.context.$}.${this.monad === 'Result' ? 'ok' : 'some'}`;
    return this.exit ? js`return (${value});` : js`return ${pure}((${value}));`;
  }

  /** Takes a step with an early return, and returns the temporary that holds its value. */
  take(step: YieldExpression, operand: Code, out: Code[]): string {
    const name = this.keep(operand, out);
    const settled = js`${this.context.$}settle(${this.arguments(step, name)})`;
    out.push(
      js`if (${name}?.['~monad'] !== '${this.monad}') ${name} = ${settled};`,
      `if (!${name}.${this.monad === 'Result' ? 'ok' : 'some'}) ${this.fail(name)}`,
      `${name} = ${name}.value;`,
    );
    return name;
  }

  /** The source of `node` with its steps in place, as calls that throw on failure. */
  throwing(node: Node): Code {
    const { context } = this;
    return context.copy(node, (inner) => {
      if (isFunction(inner)) return context.copy(inner);
      if (inner.type !== 'YieldExpression') return undefined;
      const operand = inner.argument ? js`(${this.throwing(inner.argument)})` : 'void 0';
      return js`${context.$}unwrap(${this.arguments(inner, operand)})`;
    });
  }

  /** Turns what `throwing` code throws back into an early return. */
  catching(statements: Code): Code {
    const thrown = this.context.fresh();
    const exit = `if (${thrown} instanceof ${this.context.$}Exit) ${this.fail(`${thrown}.failure`)}`;
    return js`try { ${statements} } catch (${thrown}) { ${exit} throw ${thrown}; }`;
  }

  private fail(failure: string): string {
    return this.exit ? `return ${this.exit}.failure = ${failure};` : `return ${failure};`;
  }

  private arguments({ delegate }: YieldExpression, operand: Code): Code {
    const step = delegate ? operand : js`${this.context.$}.binder(${this.M})(${operand})`;
    return [this.M, ', ', step, this.exit ? `, ${this.exit}` : ''];
  }
}
