import type { Body } from './block.js';
import { checkDictionary, checkFunction } from './checks.js';
import { driveBinds } from './drivers/binds.js';
import type { TypeLambda } from './kind.js';
import type { Dictionary, Monad } from './monad.js';
import type { Binder, Do, DoFn } from './signatures.js';
import { toStep } from './step.js';

function prepare(M: Dictionary, body: Body, where: string): Body {
  checkDictionary(M, where);
  checkFunction(body, where, `${where}(M, function* () { … })`);
  return (M['~driver'] ?? driveBinds)(M, body);
}

/** What the plugin calls in place of `do_`, for a body that takes its variables as further arguments. */
const runLifted = (M: Dictionary, body: Body, self: unknown, ...variables: unknown[]): unknown =>
  prepare(M, body, 'do_').call(self, M['~binder'] ?? toStep, ...variables);

// The casts give each function its public signatures, which the type-level specs keep true.

/** Runs a block in the monad `M`. The body receives the monad's `$`. */
export const do_ = /* @__PURE__ */ Object.defineProperty(
  function do_(M: Dictionary, body: Body): unknown {
    return prepare(M, body, 'do_')(M['~binder'] ?? toStep);
  },
  '~lifted',
  { value: runLifted },
) as Do;

/** Makes a function from a block. It forwards arguments and `this`, and keeps the body's name. */
export const doFn = ((M: Dictionary, body: Body): unknown =>
  Object.defineProperties(prepare(M, body, 'doFn'), {
    name: { value: body.name },
    length: { value: body.length },
  })) as DoFn;

/** The `$` of `M`, for `doFn` bodies and helper generators. */
export function binder<F extends TypeLambda>(M: Monad<F>): Binder<F>;
export function binder(M: Dictionary): unknown {
  checkDictionary(M, 'binder');
  return M['~binder'] ?? toStep;
}
