import { checkItems, mistake } from '../../core/errors.js';
import { enter } from '../../core/machine/dictionary.js';
import type { Program } from '../../core/machine/program.js';
import { Fiber } from './fiber.js';
import { family } from './family.js';

/** Tasks start on their parent's stack. At every so many levels they start on a fresh one. */
const NESTING_PER_STACK = 64;

/** `Task.all`: runs each task on a fiber of its own. */
export function all(tasks: Iterable<unknown>, { concurrency = Infinity } = {}): Program {
  if (!(concurrency === Infinity || (Number.isInteger(concurrency) && concurrency > 0))) {
    throw mistake('a whole concurrency above 0', concurrency, 'Leave it out for no limit');
  }
  const programs = Array.from(checkItems(tasks), (task) => family.require(task));
  return enter(family, (parent: Fiber) =>
    parent.interrupted ? family.make('stop') : runAll(parent, programs, concurrency),
  );
}

function runAll(parent: Fiber, programs: readonly Program[], concurrency: number): Program {
  const values = programs.map((): unknown => undefined);
  const unstarted = programs.entries();
  const active = new Set<Fiber>();
  /** Why the tasks are being cancelled. */
  let outcome: Program | undefined;
  /** Set while children start, since they may end at once and call `proceed`. */
  let busy = false;

  const cancel = (ending: Program, reason?: unknown): void => {
    // A failure is expected and an exception is a fault, so the first exception is never hidden.
    const first = !outcome;
    if (first || (ending.op === 'throw' && outcome?.op !== 'throw')) outcome = ending;
    if (first) for (const child of active) child.abort(reason);
  };

  const start = (index: number, program: Program): void => {
    const child: Fiber = new Fiber(family, true, parent.nesting + 1, (ending) => {
      active.delete(child);
      if (ending.op === 'pure') values[index] = ending.payload;
      else cancel(ending);
      proceed();
    });
    active.add(child);
    child.resume(program);
  };

  const proceed = (): void => {
    if (busy) return;
    busy = true;
    for (let next; !outcome && active.size < concurrency && !(next = unstarted.next()).done;) {
      start(...next.value);
    }
    // With nothing active this is the end, and `busy` stays set so that it happens once.
    busy = active.size === 0;
    if (busy) queueMicrotask(finish);
  };

  const finish = (): void => {
    const stopped = parent.interrupted && outcome?.op !== 'throw';
    parent.resume(stopped ? family.make('stop') : (outcome ?? family.make('pure', values)));
  };

  const pause = parent.wait((reason) => cancel(family.make('stop'), reason));
  if ((parent.nesting + 1) % NESTING_PER_STACK === 0) queueMicrotask(proceed);
  else proceed();
  return pause;
}
