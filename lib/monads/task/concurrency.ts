// `Task.all` and `Task.race`, which run a list of tasks at the same time.
import { checkItems } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { fieldOf, phrase } from '../../core/inspect.js';
import { flattenShape } from '../../core/shape.js';
import { enter, STOP, succeed } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { family, task } from './family.js';
import type { Fiber, Work } from './fiber.js';
import { Group } from './group.js';

/** Starts tasks in order, at most `concurrency` at a time, and gives their values. */
class AllGroup extends Group {
  protected readonly values: unknown[] = [];

  constructor(
    parent: Fiber,
    private readonly tasks: readonly Work[],
    private readonly concurrency: number,
  ) {
    super(parent);
  }

  protected poll(isFirst: boolean): Ending | undefined {
    const { values, children } = this;
    // A task that had to queue starts in a `poll` of its own, so that no sibling has changed its async
    // context.
    for (let room = isFirst ? this.concurrency : 1; room > 0; room--) {
      const work = this.next();
      if (!work) break;
      this.spawn(work, values.push(undefined) - 1);
    }
    if (this.next()) this.wake();
    else if (children.size === 0) return this.outcome(succeed(values));
    return undefined;
  }

  protected onEnd({ index }: Fiber, ending: Ending): void {
    if (ending.kind !== 'succeed') return this.cancelFor(ending);
    this.values[index] = ending.value;
    if (this.children.size === 0 || this.values.length < this.tasks.length) this.wake();
  }

  private next(): Work | undefined {
    const hasRoom = !this.isCancelled && this.children.size < this.concurrency;
    return hasRoom ? this.tasks[this.values.length] : undefined;
  }
}

/** Like `AllGroup`, but a success too cancels the other tasks and ends the group. */
class RaceGroup extends AllGroup {
  protected override onEnd(_: Fiber, ending: Ending): void {
    this.cancelFor(ending);
  }
}

const workAt =
  (where: string) =>
  (step: unknown, key: PropertyKey): Work =>
    family.require(step, where, key);

/** The `concurrency` among the options of the operation `where`. */
export function concurrencyOf(options: unknown, where: string, byDefault: number): number {
  const concurrency = fieldOf(options, 'concurrency') ?? byDefault;
  const isWhole = concurrency === Infinity || Number.isInteger(concurrency);
  if (typeof concurrency === 'number' && isWhole && concurrency > 0) return concurrency;
  throw mistake(
    `${where} needs a whole concurrency above 0, but got ${phrase(concurrency)}. Write { concurrency: 4 }, or Infinity for no limit.`,
  );
}

/**
 * The work that runs a group. It is a wait, so a fiber that has been aborted stops before the group
 * starts.
 */
export const startGroup = (make: (parent: Fiber) => Group): Work =>
  enter((parent: Fiber) => (parent.interrupted ? STOP : make(parent).begin()));

/** `Task.all`. */
export function all(tasks: Iterable<unknown>, options?: unknown): unknown {
  const where = 'Task.all';
  const concurrency = concurrencyOf(options, where, Infinity);
  if (fieldOf(tasks, Symbol.asyncIterator) && !fieldOf(tasks, Symbol.iterator)) {
    throw mistake(
      `Task.all needs all its tasks at once, but got ${phrase(tasks)}. Collect the items with for await, or write Task.each(items, (item) => task), which keeps no values.`,
    );
  }
  const shape = fieldOf(tasks, Symbol.iterator) ? [...checkItems(tasks, where)] : tasks;
  const { items, rebuild } = flattenShape(shape, where, workAt(where));
  const source = startGroup((parent) => new AllGroup(parent, items, concurrency));
  return task({ kind: 'map', source, f: rebuild });
}

/** `Task.race`. */
export function race(tasks: Iterable<unknown>): unknown {
  const where = 'Task.race';
  const works = Array.from(checkItems(tasks, where), workAt(where));
  if (works.length === 0) {
    throw mistake('Task.race got no tasks, so it would never end. Give it at least one.');
  }
  return task(startGroup((parent) => new RaceGroup(parent, works, Infinity)));
}
