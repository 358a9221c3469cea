// List blocks: each step is a loop around all that follows it.
import type { Expression, Node, YieldExpression } from 'estree';
import { throughBinder } from '../analysis/binders.js';
import type { Block } from '../analysis/blocks.js';
import { planLoops } from '../analysis/list.js';
import type { Part } from '../analysis/list.js';
import { itemsToShare } from '../analysis/once-advice.js';
import { sharingRefusal } from '../analysis/sharing.js';
import { isFunction, own, spanOf } from '../ast.js';
import { refusals } from '../refusal.js';
import { afterStep, js, onLineOf, UNCOUNTED } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';
import { lower } from './expressions.js';
import { Steps } from './steps.js';

class ListSteps extends Steps {
  readonly answers = this.context.fresh();
  readonly held: Node[] = [];
  /** The labels of the loops that are open, outermost first. */
  private readonly labels: string[] = [];
  private onlyIf: Expression | undefined;

  /** The statement that ends the current branch. */
  private get leave(): string {
    return this.labels.length > 0 ? `continue ${this.labels.at(-1)};` : `return ${this.answers};`;
  }

  take(step: YieldExpression, operand: Code, out: Code[]): string {
    if (this.isDelegated(step)) throw refusals.delegatedStep();
    const { context, M, onlyIf } = this;
    const [label, items, index] = [context.fresh(), context.fresh(), context.fresh()];
    const item = context.fresh('yielded');
    const source = onlyIf ? js`(${context.copy(onlyIf)}) ? (${operand}) : [0]` : operand;
    out.push(
      js`const ${items} = (0, ${source});`,
      `${UNCOUNTED}if (!${M}.is(${items})) ${context.helpers.use('refuse')}(${M}, ${this.name}, ${items});`,
      `${label}: for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {`,
      `${UNCOUNTED}const ${item} = ${items}[${index}];`,
    );
    this.labels.push(label);
    return item;
  }

  succeed(value: Code): Code {
    return js`{ ${this.answers}.push((${value})); ${this.leave} }`;
  }

  override hold(node: Node): void {
    this.held.push(node);
  }

  override beyondOperands(): void {
    throw refusals.stepInside('an assignment or a conditional expression');
  }

  /** `isLast` says that the block ends where these statements do. */
  emit(parts: Part[], isLast: boolean): Code {
    const outerLoops = this.labels.length;
    const out: Code[] = [];
    for (const part of parts) {
      out.push(
        onLineOf(
          part.kind === 'plain' ? part.statement : part.kind === 'if' ? part.test : part.value,
        ),
      );
      out.push(this.emitPart(part, out));
    }
    if (isLast) out.push(UNCOUNTED, this.succeed('void 0'));
    while (this.labels.length > outerLoops) {
      this.labels.pop();
      out.push(`} ${this.leave}`);
    }
    return out;
  }

  private emitPart(part: Part, out: Code[]): Code {
    const { copy } = this.context;
    if (part.kind === 'if') {
      return js`if (${copy(part.test)}) { ${this.emit(part.then, false)} } else { ${this.emit(part.otherwise, false)} }`;
    }
    if (part.kind === 'plain') {
      const code = copy(part.statement, (node) => {
        if (isFunction(node)) return copy(node);
        if (node.type !== 'ReturnStatement') return undefined;
        return this.succeed(node.argument ? copy(node.argument) : 'void 0');
      });
      return js`${code};`;
    }
    this.onlyIf = part.onlyIf;
    const value = lower(this, part.value, out);
    const pattern = part.binds?.declarations[0]?.id;
    if (pattern) return js`${part.binds?.kind ?? ''} ${copy(pattern)} = (${value});`;
    return [afterStep(part.value), part.returns ? this.succeed(value) : js`(${value});`];
  }
}

/** The source of `node`, for a reason. */
const quote = (source: string, node: Node): string =>
  `"${source
    .slice(...spanOf(node))
    .replace(/\s+/g, ' ')
    .replace(/(?<=.{60}).+/, '…')}"`;

/** The statements of a List block. */
export function listBody(context: Context, block: Block): Code {
  const { scopes, source } = context;
  const { parts, reaches } = planLoops(scopes, block.body.body);
  const steps = new ListSteps(context, block);
  const code = steps.emit(parts, true);

  const quoted = (node: Node): string => quote(source, node);
  const loops = { scopes, block, reaches, held: steps.held, quoted };
  const onceSteps = new Set(
    own(block.body.body, 'YieldExpression').filter(
      (step) => throughBinder(scopes, block, step)?.isOnce,
    ),
  );
  const refusal = sharingRefusal(loops, onceSteps);
  if (!refusal) return js`const ${steps.answers} = []; ${steps.declarations} ${code}`;
  const items = itemsToShare(loops, onceSteps);
  throw items ? refusals.unsharedItems(items) : refusal;
}
