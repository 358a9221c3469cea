import { mistake, monadOf, probe } from '../../core/errors.js';
import { Family } from '../../core/machine/program.js';
import type { Program } from '../../core/machine/program.js';
import { err, ok } from '../result.js';
import { Fiber } from './fiber.js';

class TaskFamily extends Family {
  override adopt(step: unknown): Program | undefined {
    const task = super.adopt(step);
    if (task || monadOf(step) !== 'Result') return task;
    const result = probe(step);
    return result.ok ? this.make('pure', result.value) : this.make('fail', result.error);
  }
}

type Settle = (outcome: unknown) => void;

function settle({ op, payload }: Program, resolve: Settle, reject: Settle): void {
  if (op === 'throw') reject(payload);
  else resolve(op === 'pure' ? ok(payload) : err(payload));
}

const runAbortable = (program: Program, options: { signal?: AbortSignal }): Promise<unknown> =>
  new Promise((resolve, reject) => {
    if ('aborted' in options) throw mistake('options', options, 'Pass { signal }');
    const { signal } = options;
    signal?.throwIfAborted();
    const abort = (): void => fiber.abort(signal?.reason);
    const fiber: Fiber = new Fiber(family, Boolean(signal), 0, (ending) => {
      signal?.removeEventListener('abort', abort);
      if (fiber.aborted && ending.op !== 'throw') reject(signal?.reason);
      else settle(ending, resolve, reject);
    });
    signal?.addEventListener('abort', abort);
    fiber.resume(program);
  });

const run = (program: Program, options?: { signal?: AbortSignal }): Promise<unknown> =>
  options
    ? runAbortable(program, options)
    : new Promise((resolve, reject) => {
        new Fiber(family, false, 0, (ending) => settle(ending, resolve, reject)).resume(program);
      });

/** Tasks as programs. Their steps are Tasks and Results. */
export const family: Family = /* @__PURE__ */ new TaskFamily('Task', run);
