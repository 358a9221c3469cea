// Writes `do_(M, function* () { … x … })` as a call that passes `x` to a generator that is made once.
import type { Lift } from '../analysis/lifts.js';
import { spanOf } from '../ast.js';
import { js, onLineOf, UNCOUNTED } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';

/** The code that replaces the call. The generator stays where it is written. */
export function emitLifted(context: Context, lift: Lift): Code {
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

  const [kept, made] = [helpers.variable(fresh()), fresh()];
  const keep = `(${UNCOUNTED}(${made}) => ${kept} = ${boundTo ? `${helpers.use('bound')}(${made})` : made})`;
  // With `??=`, a bundler could no longer drop an unused `do_` that its author has marked as pure.
  const once = js`${kept} ?? /* @__PURE__ */ ${keep}(${onLineOf(body)}${generator})`;
  const passed = [boundTo ?? 'void 0', ...variables].join(', ');
  const run = js`${helpers.use('lifted')}(${copy(call.node.callee)})`;
  return js`${run}(${onLineOf(dictionary)}(${copy(dictionary)}), ${once}, ${passed}${onLineOf(call.node, 'end')})`;
}
