import { mistake, probe } from '../../core/errors.js';
import { enter } from '../../core/machine/dictionary.js';
import type { Program } from '../../core/machine/program.js';
import { fromVerdict } from '../result.js';
import { standardOf } from '../schema.js';
import type { Schema } from '../schema.js';
import type { Fiber } from './fiber.js';
import { family } from './value.js';

/** `Task.try`: waits for an operation, but not beyond an abort, since it may ignore its signal. */
export function attempt(
  operation: (signal: AbortSignal) => unknown,
  mapError?: (exception: unknown) => unknown,
): Program {
  if (typeof operation !== 'function') {
    throw mistake('a function', operation, 'Write Task.try((signal) => promise)');
  }
  return enter(family, (fiber: Fiber) => {
    if (fiber.interrupted) return family.make('stop');
    let waiting = true;
    const settle = (program: Program): void => {
      if (waiting) fiber.resume(program);
    };
    let pending;
    try {
      pending = Promise.resolve(operation(fiber.signalFor(operation)));
    } catch (exception) {
      pending = Promise.reject(exception);
    }
    pending.then(
      (value) => settle(family.make('pure', value)),
      (cause) =>
        settle(enter(family, () => family.make('fail', mapError ? mapError(cause) : cause))),
    );
    const interrupt = (): void => {
      waiting = false;
      queueMicrotask(() => fiber.resume(family.make('stop')));
    };
    // The operation itself may have aborted the run.
    if (!fiber.interrupted) return fiber.wait(interrupt);
    interrupt();
    return fiber.wait();
  });
}

/** `Task.fromSchema`: issues are a failure, and a validator that throws is an exception. */
export function fromSchema(schema: Schema<unknown>, input: unknown): Program {
  const standard = standardOf(schema);
  const rethrow = (exception: unknown): never => {
    throw exception;
  };
  return attempt(() => standard.validate(input), rethrow).flatMap(fromVerdict);
}

/** `Task.uninterruptible`: holds an abort off until `task` has ended. */
export function uninterruptible(task: unknown): Program {
  const program = family.require(task);
  const start = (fiber: Fiber): Program => {
    fiber.shields++;
    fiber.guard((ending) => (fiber.shields--, ending));
    return program;
  };
  return enter(family, Object.assign(start, { uninterruptible: true }));
}

/** Whether `uninterruptible` made this program. A block takes such a step even after an abort. */
export const isUninterruptible = ({ op, payload }: Program): boolean =>
  op === 'enter' && probe(payload).uninterruptible === true;
