import { checkFunction, checkItems } from '../../core/checks.js';
import { at, mistake } from '../../core/errors.js';
import { standardOf } from '../../core/schema.js';
import type { Schema, Verdict } from '../../core/schema.js';
import { onSuccess, shield } from '../../machine/control.js';
import { enter, fail, raise } from '../../machine/instruction.js';
import { fromVerdict } from '../result/operations.js';
import { endingOf, family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';
import { Group } from './group.js';
import type { Operation } from './signal.js';
import { Await } from './waits.js';

/** `Task.try`. */
export function attempt(operation: Operation, mapError?: (exception: unknown) => unknown): unknown {
  checkFunction(operation, 'Task.try', 'Task.try((signal) => promise, (exception) => error)');
  return task(new Await(operation, mapError ? (exception) => fail(mapError(exception)) : fail));
}

/** `Task.fromSchema`: issues are a failure, and a validator that throws is an exception. */
export function fromSchema(schema: Schema<unknown>, input: unknown): unknown {
  const standard = standardOf(schema, 'Task.fromSchema');
  const validated = new Await(() => standard.validate(input), raise);
  // The machine passes on what `validate` gave.
  return task(onSuccess(validated, (verdict) => endingOf(fromVerdict(verdict as Verdict))));
}

/** Holds an abort off until `work` has ended. */
export const uninterruptible = (work: Work): Work =>
  enter((fiber: Fiber) => {
    fiber.shieldsRaised += 1;
    return shield(work);
  });

/** `Task.all`. */
export function all(tasks: Iterable<unknown>, { concurrency = Infinity } = {}): unknown {
  const where = 'Task.all';
  if (!(concurrency === Infinity || (Number.isInteger(concurrency) && concurrency > 0))) {
    const fix = '{ concurrency: 4 }, or leave it out for no limit';
    throw mistake(where, 'a whole concurrency above 0', concurrency, fix);
  }
  const work = Array.from(
    checkItems(tasks, where),
    (step, index) => family.adopt(step) ?? family.require(step, at(where, index)),
  );
  return task(new Group(work, concurrency, false));
}
