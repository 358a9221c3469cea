import { mistake, probe } from '../../core/errors.js';
import { enter } from '../../core/machine/dictionary.js';
import type { Program } from '../../core/machine/program.js';
import { fromVerdict } from '../result.js';
import { standardOf } from '../schema.js';
import type { Schema } from '../schema.js';
import type { Fiber } from './fiber.js';
import { family } from './family.js';

/** `Task.try`: a pause that holds an operation for the fiber to wait for. */
export function attempt(
  operation: (signal: AbortSignal) => unknown,
  mapError?: (exception: unknown) => unknown,
): Program {
  if (typeof operation !== 'function') {
    throw mistake('a function', operation, 'Write Task.try((signal) => promise)');
  }
  return family.make('pause', operation, mapError);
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
