// `Result.validateNested`. It walks with a stack of its own, so that any depth fits.
import { mistake } from '../../core/errors.js';
import { fieldOf, isObject, isPlain, monadOf, phrase } from '../../core/inspect.js';
import { flattenShape } from '../../core/shape.js';
import type { Result } from './index.js';
import { toResultAdvice } from './operations.js';
import { err, isResult, ok } from './value.js';

const WHERE = 'Result.validateNested';

interface Located {
  readonly path: readonly PropertyKey[];
  readonly error: unknown;
}

const isLocated = (item: unknown): item is Located =>
  Array.isArray(fieldOf(item, 'path')) && 'error' in Object(item);

/** An empty list is an error like any other, or its failure would leave no entry. */
const isErrorList = (error: unknown): error is Located[] =>
  Array.isArray(error) && error.length > 0 && error.every(isLocated);

/** A stored Result is a plain object too, but a boolean could never be a part of a shape. */
const isBranch = (part: unknown): part is object =>
  Array.isArray(part) || (isObject(part) && isPlain(part) && typeof part.ok !== 'boolean');

/** A record or an array that is being walked, and the values of the parts that are done. */
interface Open {
  readonly branch: object;
  readonly items: [key: PropertyKey, part: unknown][];
  readonly values: unknown[];
  rebuild(values: unknown[]): unknown;
}

const shown = (path: PropertyKey[]): string => path.map(String).join('.') || 'its top';

function leafAdvice(got: unknown): string {
  if (got === undefined) return 'Leave the field out, or write ok(undefined).';
  if (fieldOf(got, 'then')) return 'Wait for it first.';
  if (monadOf(got) === 'Task') return 'Run it first, or take Task.toResult(task) as a step.';
  if (!isObject(got)) return 'Write ok(value) for a value that needs no check.';
  const isInstance = !monadOf(got) && !isPlain(got) && Object.values(got).some(isResult);
  return isInstance
    ? 'Write { ...instance } to check its fields.'
    : (toResultAdvice(got) ?? 'Convert it to a Result.');
}

/** `Result.validateNested`. */
export function validateNested(shape: unknown): Result<unknown, Located[]> {
  const errors: Located[] = [];
  const path: PropertyKey[] = [];
  const stack: Open[] = [];
  const around = new Set<object>();

  function enter(branch: object): void {
    if (around.has(branch)) {
      throw mistake(
        `${WHERE} found a cycle at ${shown(path)}. Give it a tree of records and arrays.`,
      );
    }
    around.add(branch);
    const parts = flattenShape(branch, WHERE, (part, key): Open['items'][0] => [key, part]);
    stack.push({ branch, ...parts, values: [] });
  }

  function valueOf(leaf: unknown): unknown {
    if (!isResult(leaf)) {
      throw mistake(
        `${WHERE} needs a Result, an array or a plain object at ${shown(path)}, but got ${phrase(leaf)}. ${leafAdvice(leaf)}`,
      );
    }
    if (leaf.ok) return leaf.value;
    const { error } = leaf;
    const found = isErrorList(error) ? error : [{ path: [], error }];
    for (const entry of found) errors.push({ ...entry, path: [...path, ...entry.path] });
    return undefined;
  }

  let value: unknown;
  if (isBranch(shape)) enter(shape);
  else value = valueOf(shape);

  for (let open = stack.at(-1); open; open = stack.at(-1)) {
    const next = open.items[open.values.length];
    if (next) {
      const [key, part] = next;
      path.push(key);
      if (isBranch(part)) {
        enter(part);
        continue;
      }
      value = valueOf(part);
    } else {
      value = open.rebuild(open.values);
      around.delete(open.branch);
      stack.pop();
    }
    path.pop();
    stack.at(-1)?.values.push(value);
  }
  return errors.length > 0 ? err(errors) : ok(value);
}
