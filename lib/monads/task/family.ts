import { fieldOf, monadOf } from '../../core/inspect.js';
import { withTraceOf } from '../../core/step.js';
import { onFailure, onSuccess } from '../../machine/control.js';
import { fail, succeed, watch } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { Family, Program } from '../../machine/program.js';
import { toResultAdvice } from '../result/operations.js';
import type { Result } from '../result/index.js';
import { isResult } from '../result/value.js';
import type { Fiber, Work } from './fiber.js';
import { runTask } from './run.js';

/** The ending that a Result stands for. */
export const endingOf = (result: Result<unknown, unknown>): Ending =>
  result.ok ? succeed(result.value) : withTraceOf(result, fail(result.error));

function swapped(ending: Ending): Ending {
  if (ending.kind === 'succeed') return fail(ending.value);
  return ending.kind === 'fail' ? succeed(ending.error) : ending;
}

/** A value of Task. `index.ts` has its public type. */
class Task extends Program<Fiber> {
  mapErr(f: (error: unknown) => unknown): Task {
    return task(
      onFailure(this.instruction, (error, failure) => withTraceOf(failure, fail(f(error)))),
    );
  }

  orElse(f: (error: unknown) => unknown): Task {
    return task(onFailure(this.instruction, (error) => family.require(f(error), 'orElse')));
  }

  tap(f: (value: unknown) => void): Task {
    return task(
      onSuccess(this.instruction, (value) => {
        f(value);
        return succeed(value);
      }),
    );
  }

  tapErr(f: (error: unknown) => void): Task {
    return this.mapErr((error) => {
      f(error);
      return error;
    });
  }

  swap(): Task {
    return task(watch(this.instruction, swapped));
  }
}

/** Makes a Task. */
export const task = (work: Work): Task => new Task(family, work);

/** How to make a Task of a transformer's value. For two of them, `run` alone gives a failure as a value. */
const RUN_ADVICE = /* @__PURE__ */ new Map<unknown, string>([
  ['readerT(Task)', 'Write m.run(input), or App.withRun((run) => …).'],
  ['stateT(Task)', 'Write m.run(state), which gives [value, state].'],
  ['writerT(Task)', 'Write m.run(), which gives [value, log].'],
  ['resultT(Task)', 'Write m.run().flatMap((result) => result).'],
  ['optionT(Task)', 'Write m.run().flatMap((option) => option.toResult(() => error)).'],
]);

class TaskFamily extends Family<Fiber> {
  run(work: Work, options: unknown): Promise<unknown> {
    return runTask(this, work, options);
  }

  override wrap(work: Work): Task {
    return task(work);
  }

  override adopt(step: unknown): Work | undefined {
    return super.adopt(step) ?? (isResult(step) ? endingOf(step) : undefined);
  }

  override '~advice'(got: unknown): string | undefined {
    if (fieldOf(got, 'then'))
      return 'Write Task.try((signal) => promise), or Task.from if it gives a Result.';
    if (typeof got === 'function')
      return 'Call it if it gives a Task or a Result. If it gives a promise, write Task.try(f), or Task.from(f) for a promise of a Result.';
    if (got === undefined) return 'Write ok() where there is nothing to wait for.';
    return RUN_ADVICE.get(monadOf(got)) ?? toResultAdvice(got) ?? super['~advice'](got);
  }
}

/** Tasks as programs. Their steps are Tasks and Results. */
export const family: Family<Fiber> = /* @__PURE__ */ new TaskFamily('Task');
