// The ways from promises and Results to a Task, and back.
import { checkFunction } from '../../core/checks.js';
import { wrongStep } from '../../core/errors.js';
import { standardOf } from '../../interop/standard-schema.js';
import type { Schema, Verdict } from '../../interop/standard-schema.js';
import { withTraceOf } from '../../core/step.js';
import { onSuccess } from '../../machine/control.js';
import { succeed, watch } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { fromVerdict, resultCases } from '../result/operations.js';
import { err, isResult, ok } from '../result/value.js';
import { endingOf, family, task } from './family.js';
import type { Operation } from './signal.js';
import { Await } from './waits.js';

const unchanged = (exception: unknown): unknown => exception;

/** `Task.try`. */
export function attempt(operation: Operation, mapError?: (exception: unknown) => unknown): unknown {
  checkFunction(operation, 'Task.try', 'Task.try((signal) => promise, (exception) => error)');
  return task(new Await(operation, mapError || unchanged));
}

/** `Task.promise`. */
export function promise(operation: Operation): unknown {
  checkFunction(operation, 'Task.promise', 'Task.promise((signal) => promise)');
  return task(new Await(operation));
}

/** `Task.from`. */
export function from(operation: Operation): unknown {
  checkFunction(operation, 'Task.from', 'Task.from((signal) => promiseOfResult)');
  return task(
    onSuccess(new Await(operation), (result) => {
      if (!isResult(result)) throw wrongStep(resultCases, result, 'Task.from');
      return endingOf(result);
    }),
  );
}

/** `Task.fromSchema`: issues are a failure, and a validator that throws is an exception. */
export function fromSchema(schema: Schema<unknown>, input: unknown): unknown {
  const standard = standardOf(schema, 'Task.fromSchema');
  const validated = new Await(() => standard.validate(input));
  // The machine passes on what `validate` gave.
  return task(onSuccess(validated, (verdict) => endingOf(fromVerdict(verdict as Verdict))));
}

/** `Task.fromResult`. */
export const fromResult = (result: unknown): unknown =>
  task(family.require(result, 'Task.fromResult'));

function asValue(ending: Ending): Ending {
  if (ending.kind === 'succeed') return succeed(ok(ending.value));
  return ending.kind === 'fail' ? succeed(withTraceOf(ending, err(ending.error))) : ending;
}

/** `Task.toResult`. */
export const toResult = (m: unknown): unknown =>
  task(watch(family.require(m, 'Task.toResult'), asValue));
