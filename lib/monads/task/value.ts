import { mistake, monadOf, probe } from '../../core/errors.js';
import { orElse } from '../../core/machine/dictionary.js';
import { Family, Program } from '../../core/machine/program.js';
import type { Continuation, Operation } from '../../core/machine/program.js';
import { err, ok } from '../result.js';
import { Fiber } from './fiber.js';

type Fn = (value: unknown) => unknown;

const TaskValue = class Task extends Program {
  mapErr(f: Fn): Program {
    return this.orElse((error) => family.make('fail', f(error)));
  }

  orElse(f: Fn): Program {
    return orElse(family, this, f);
  }

  swap(): Program {
    const settled = orElse(family, this.map(err), (error) => family.make('pure', ok(error)));
    return settled.flatMap((swapped) => swapped);
  }
};

class TaskFamily extends Family {
  override make(op: Operation, payload?: unknown, next?: Continuation): Program {
    return new TaskValue(this, op, payload, next);
  }

  override adopt(step: unknown): Program | undefined {
    if (monadOf(step) !== 'Result') return super.adopt(step);
    const result = probe(step);
    return result.ok ? this.make('pure', result.value) : this.make('fail', result.error);
  }
}

function run(program: Program, options?: { signal?: AbortSignal }): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (options && 'aborted' in options) throw mistake('options', options, 'Pass { signal }');
    const signal = options?.signal;
    signal?.throwIfAborted();
    const abort = (): void => fiber.abort(signal?.reason);
    const fiber: Fiber = new Fiber(family, Boolean(signal), 0, ({ op, payload }) => {
      signal?.removeEventListener('abort', abort);
      if (op === 'throw') reject(payload);
      else if (fiber.aborted) reject(signal?.reason);
      else resolve(op === 'pure' ? ok(payload) : err(payload));
    });
    signal?.addEventListener('abort', abort);
    fiber.resume(program);
  });
}

/** Tasks as programs. Their steps are Tasks and Results. */
export const family: Family = /* @__PURE__ */ new TaskFamily('Task', run);
