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

const toResult = ({ op, payload }: Program): unknown =>
  op === 'pure' ? ok(payload) : err(payload);

function run(program: Program, options?: { signal?: AbortSignal }): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (options && 'aborted' in options) throw mistake('options', options, 'Pass { signal }');
    const signal = options?.signal;
    signal?.throwIfAborted();
    const abort = signal && ((): void => fiber.abort(signal.reason));
    const fiber: Fiber = new Fiber(family, Boolean(signal), 0, (ending) => {
      if (abort) signal.removeEventListener('abort', abort);
      if (ending.op === 'throw') reject(ending.payload);
      else if (fiber.aborted) reject(signal?.reason);
      else resolve(toResult(ending));
    });
    if (abort) signal.addEventListener('abort', abort);
    fiber.resume(program);
  });
}

/** Tasks as programs. Their steps are Tasks and Results. */
export const family: Family = /* @__PURE__ */ new TaskFamily('Task', run);
