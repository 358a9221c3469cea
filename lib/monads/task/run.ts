import { mistake } from '../../core/errors.js';
import { fieldOf, phrase } from '../../core/inspect.js';
import type { Ending } from '../../machine/instruction.js';
import type { Family } from '../../machine/program.js';
import { err, ok } from '../result/value.js';
import { Fiber } from './fiber.js';
import type { Work } from './fiber.js';

// Some test environments and polyfills have signals without `reason` or `throwIfAborted`.
const isSignal = (value: unknown): value is AbortSignal =>
  typeof fieldOf(value, 'addEventListener') === 'function';

const reasonOf = ({ reason }: AbortSignal): unknown =>
  reason === undefined
    ? Object.assign(new Error('This operation was aborted'), { name: 'AbortError' })
    : reason;

function signalOf(options: unknown): AbortSignal | undefined {
  const signal = fieldOf(options, 'signal') ?? undefined;
  if (!isSignal(options) && (signal === undefined || isSignal(signal))) return signal;
  throw mistake(
    `task.run takes its AbortSignal as { signal }, but got ${phrase(signal ?? options)}. Write task.run({ signal: controller.signal }).`,
  );
}

/** `task.run(options)`. */
export const runTask = (family: Family<Fiber>, work: Work, options: unknown): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const signal = options === undefined ? undefined : signalOf(options);
    if (signal?.aborted) return reject(reasonOf(signal));

    const settle = (ending: Ending): void => {
      signal?.removeEventListener('abort', abort);
      const last = (ending.kind === 'stop' && ending.thrown) || ending;
      if (last.kind === 'throw') reject(last.exception);
      else if (fiber.aborted || last.kind === 'stop') reject(fiber.reason);
      else resolve(last.kind === 'succeed' ? ok(last.value) : err(last.error));
    };
    const fiber = new Fiber(family, signal !== undefined, settle);
    const abort = (): void => signal && fiber.abort(reasonOf(signal));
    signal?.addEventListener('abort', abort);
    fiber.resume(work);
  });
