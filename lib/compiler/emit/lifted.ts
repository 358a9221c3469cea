// Writes `do_(M, function* () { … x … })` as a call that passes `x` to a generator that is made once.
import type { Lift } from '../analysis/lifts.js';
import { spanOf } from '../ast.js';
import { js, onLineOf } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';

/** The code for the call, and if the generator `moves`, the declaration to put at the end of the module. */
export function emitLifted(
  context: Context,
  lift: Lift,
  moves: boolean,
): { call: Code; moved: Code } {
  const { copy, fresh, helpers } = context;
  const { call, dictionary, body, boundTo, variables } = lift;
  const [binder] = body.params;
  const params = [binder?.type === 'Identifier' ? binder.name : fresh(), ...variables].join(', ');
  const [start] = spanOf(body);
  // The first word is kept from the source, so that the source map knows where the function starts.
  const keyword = body.async
    ? [{ start, end: start + 'async'.length }, ' function']
    : { start, end: start + 'function'.length };
  const generator = js`${keyword}* ${body.id?.name ?? ''}(${params}) ${onLineOf(body.body)}${copy(body.body)}`;
  const made = js`${helpers.use(boundTo ? 'bound' : 'same')}(${onLineOf(body)}${generator})`;

  const maker = moves ? fresh() : undefined;
  const once = js`${helpers.variable(fresh())} ??= ${maker ? `${maker}()` : made}`;
  const passed = [boundTo ?? 'void 0', ...variables].join(', ');
  const run = js`${helpers.use('lifted')}(${copy(call.node.callee)})`;
  return {
    call: js`${run}(${onLineOf(dictionary)}(${copy(dictionary)}), ${once}, ${passed}${onLineOf(call.node, 'end')})`,
    moved: maker ? js`\nfunction ${maker}() { return ${made}; }` : '',
  };
}
