// Work that no abort interrupts.
import { checkFunction } from '../../core/checks.js';
import { cleanUp, onSuccess, shield } from '../../machine/control.js';
import { enter, watch } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';

/** How the use of a resource ended. `ok` is true for success alone. */
export type TaskEnding<A = unknown, E = unknown> =
  | { readonly ok: true; readonly kind: 'success'; readonly value: A }
  | { readonly ok: false; readonly kind: 'failure'; readonly error: E }
  | { readonly ok: false; readonly kind: 'exception'; readonly exception: unknown }
  | { readonly ok: false; readonly kind: 'abort' };

function forUsers(ending: Ending): TaskEnding {
  switch (ending.kind) {
    case 'succeed':
      return { ok: true, kind: 'success', value: ending.value };
    case 'fail':
      return { ok: false, kind: 'failure', error: ending.error };
    case 'throw':
      return { ok: false, kind: 'exception', exception: ending.exception };
    case 'stop':
      return { ok: false, kind: 'abort' };
  }
}

const protect = (work: Work): Work =>
  enter((fiber: Fiber) => {
    fiber.lateSteps = 0;
    return shield(work);
  });

/** `Task.uninterruptible`. */
export const uninterruptible = (m: unknown): unknown =>
  task(protect(family.require(m, 'Task.uninterruptible')));

/**
 * `Task.bracket`. No wait lies between `acquire` and the `watch` that releases, so no abort can come
 * between.
 */
export function bracket(
  acquire: unknown,
  use: (resource: unknown) => unknown,
  release: (resource: unknown, ending: TaskEnding) => unknown,
): unknown {
  const usage = 'Task.bracket(acquire, (resource) => task, (resource, ending) => task)';
  const acquiring = protect(family.require(acquire, "Task.bracket's acquire"));
  checkFunction(use, "Task.bracket's use", usage);
  checkFunction(release, "Task.bracket's release", usage);

  const hold = (resource: unknown): Work => {
    const using: Work = enter(() => family.require(use(resource), "Task.bracket's use"));
    const releasing = (ending: Ending): Work =>
      enter(() => family.require(release(resource, forUsers(ending)), "Task.bracket's release"));
    return watch(using, (ending) => cleanUp(ending, releasing(ending)));
  };
  return task(onSuccess(acquiring, hold));
}
