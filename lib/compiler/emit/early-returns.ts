// Option, Result and Parser blocks: each step is a test and an early return.
import type { YieldExpression } from 'estree';
import { tryRefusal } from '../analysis/blocks.js';
import type { Block } from '../analysis/blocks.js';
import { js, onLineOf, UNCOUNTED } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';
import { statement } from './statements.js';
import { Steps } from './steps.js';

class OutcomeSteps extends Steps {
  /** In a guarded block, the object that keeps its failure. */
  readonly exit = this.block.guarded ? this.context.fresh() : undefined;

  take(step: YieldExpression, operand: Code, out: Code[]): string {
    const { M, exit, block } = this;
    const name = this.keep(operand, out, this.temporary('yielded'));
    const taken = this.isDelegated(step) ? name : `[${name}]`;
    const settle = this.context.helpers.use('settle');
    out.push(
      `${UNCOUNTED}if (${name}?.['~monad'] !== '${block.monad}') `,
      `${name} = ${settle}(${M}, ${this.name}, ${taken}${exit ? `, ${exit}` : ''});`,
      `${UNCOUNTED}if (${name}.${block.monad === 'Result' ? 'ok' : 'some'} === false) `,
      `return ${exit ? `${exit}.failure = ` : ''}${name}; ${UNCOUNTED}${name} = ${name}.value;`,
    );
    return name;
  }

  succeed(value: Code): Code {
    return this.exit ? js`return (${value});` : js`return ${this.M}.pure((${value}));`;
  }
}

class ParserSteps extends Steps {
  readonly cursor = this.context.fresh();
  readonly failed = this.context.fresh();

  take(step: YieldExpression, operand: Code, out: Code[]): string {
    const { cursor, failed } = this;
    const name = this.keep(operand, out, this.temporary('yielded'));
    const taken = this.isDelegated(step) ? name : `[${name}]`;
    out.push(
      `${UNCOUNTED}${name} = ${name}?.['~monad'] === 'Parser' ? ${name}.parse(${cursor}) : `,
      `${this.M}['~compiled'].settle(${this.name}, ${taken}, ${cursor});`,
      `${UNCOUNTED}if (${name} === ${failed}) return ${name};`,
    );
    return name;
  }

  succeed(value: Code): Code {
    return js`return (${value});`;
  }
}

const statementsOf = (steps: Steps, { body }: Block): Code[] =>
  body.body.body.map((node) => js`${onLineOf(node)}${statement(steps, node)};`);

/** The statements of an Option or Result block. */
export function outcomeBody(context: Context, block: Block): Code {
  const steps = new OutcomeSteps(context, block);
  const statements = statementsOf(steps, block);
  if (!steps.exit)
    return js`${steps.declarations} ${statements} ${UNCOUNTED}${steps.succeed('void 0')}`;
  const run = js`(() => { ${steps.declarations} ${statements} })()`;
  return js`const ${steps.exit} = {}; return ${context.helpers.use('end')}(${steps.M}, ${steps.exit}, ${run});`;
}

/** The statements of a function that gives a Parser block's parser. */
export function parserBody(context: Context, block: Block): Code {
  if (block.guarded) throw tryRefusal(block.body.body);
  const steps = new ParserSteps(context, block);
  const statements = statementsOf(steps, block);
  const parse = js`(${steps.cursor}, ${steps.failed}) => { ${steps.declarations} ${statements} }`;
  return js`return ${steps.M}['~compiled'].block(${parse}, ${steps.name});`;
}
