// Tasks that run at once.
import { checkItems } from '../../core/checks.js';
import { at, mistake } from '../../core/errors.js';
import { fieldOf, phrase } from '../../core/inspect.js';
import { flattenShape } from '../../core/shape.js';
import { family, task } from './family.js';
import type { Work } from './fiber.js';
import { Group } from './group.js';

const workAt =
  (where: string) =>
  (step: unknown, key: PropertyKey): Work =>
    family.adopt(step) ?? family.require(step, at(where, key));

function concurrencyOf(options: unknown): number {
  const concurrency = fieldOf(options, 'concurrency') ?? Infinity;
  const isWhole = concurrency === Infinity || Number.isInteger(concurrency);
  if (typeof concurrency === 'number' && isWhole && concurrency > 0) return concurrency;
  throw mistake(
    `Task.all needs a whole concurrency above 0, but got ${phrase(concurrency)}. Write { concurrency: 4 }, or leave it out for no limit.`,
  );
}

/** `Task.all`. */
export function all(tasks: Iterable<unknown>, options?: unknown): unknown {
  const where = 'Task.all';
  const concurrency = concurrencyOf(options);
  const shape = fieldOf(tasks, Symbol.iterator) ? [...checkItems(tasks, where)] : tasks;
  const { items, rebuild } = flattenShape(shape, where, workAt(where));
  return task({ kind: 'map', source: new Group(items, concurrency, false), f: rebuild });
}

/** `Task.race`. */
export function race(tasks: Iterable<unknown>): unknown {
  const where = 'Task.race';
  const rivals = Array.from(checkItems(tasks, where), workAt(where));
  if (rivals.length === 0) {
    throw mistake('Task.race got no tasks, so it would never end. Give it at least one.');
  }
  return task(new Group(rivals, Infinity, true));
}
