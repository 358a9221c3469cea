import type { Block } from '../analysis/blocks.js';
import { usesArguments } from '../analysis/tail.js';
import { spanOf } from '../ast.js';
import { js } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';
import { nestedLoops } from './loops.js';
import { statement } from './statements.js';
import { Steps } from './steps.js';

function earlyReturns(context: Context, block: Extract<Block, { guarded: boolean }>): Code {
  const steps = new Steps(context, block.monad, block.guarded);
  const statements = block.body.body.body.map((node) => js`${statement(steps, node)};\n`);
  const declared = steps.temporaries.length > 0 ? `let ${steps.temporaries.join(', ')};` : '';
  if (!steps.exit) return js`${declared} ${statements} ${steps.succeed('void 0')}`;
  const run = js`(() => { ${declared} ${statements} })()`;
  return js`const ${steps.exit} = {}; return ${context.$}end(${steps.M}, ${steps.exit}, ${run});`;
}

/** The code that replaces a call of `do_` or `doFn`. */
export function emitBlock(context: Context, block: Block): Code {
  const { $, copy, scopes } = context;
  const { body } = block;
  const params = body.params.map((param, index) => [index > 0 ? ', ' : '', copy(param)]);
  const statements =
    block.monad === 'List' ? nestedLoops(context, block.loops) : earlyReturns(context, block);
  const binder = `${$}.binder(${$}.${block.monad})`;
  if (block.tail) {
    const bound = scopes.uses(body, scopes.declaredBy(body)) ? js`let ${params} = ${binder};` : '';
    // The inner braces let a local have the name of an arrow's parameter.
    return js`{{ ${bound} ${statements} }}`;
  }
  const [start] = spanOf(body);
  // The keyword is kept from the source, so that the source map knows where the function starts.
  const keyword = { start, end: start + 'function'.length };
  const fn = js`${$}same(${keyword} ${body.id?.name ?? ''}(${params}) { ${statements} })`;
  if (!block.immediate) return fn;
  return js`${fn}(${params.length > 0 || usesArguments(scopes, body) ? binder : ''})`;
}
