// `Result.validateNested`. It walks with a stack of its own, so that any depth fits.
import { mistake } from '../../core/errors.js';
import { fieldOf, isObject, isPlain, monadOf, phrase } from '../../core/inspect.js';
import { flattenShape } from '../../core/shape.js';
import type { Result } from './index.js';
import { toResultAdvice } from './operations.js';
import { err, isResult, ok } from './value.js';

const WHERE = 'Result.validateNested';

interface ErrorWithPath {
  readonly path: readonly PropertyKey[];
  readonly error: unknown;
}

const isErrorWithPath = (item: unknown): item is ErrorWithPath =>
  Array.isArray(fieldOf(item, 'path')) && 'error' in Object(item);

/** Whether `error` came from an inner `validateNested`. `err([])` did not, and must count as one error. */
const isErrorList = (error: unknown): error is ErrorWithPath[] =>
  Array.isArray(error) && error.length > 0 && error.every(isErrorWithPath);

/** Whether to walk into `part`. An object with a boolean `ok` is a stored Result, which `valueOf` reports. */
const isContainer = (part: unknown): part is object =>
  Array.isArray(part) || (isObject(part) && isPlain(part) && typeof part.ok !== 'boolean');

/** A record or an array that is being walked, and the values of the parts that are done. */
interface UnfinishedContainer {
  readonly container: object;
  readonly items: [key: PropertyKey, part: unknown][];
  readonly values: unknown[];
  rebuild(values: unknown[]): unknown;
}

const describePath = (path: PropertyKey[]): string => path.map(String).join('.') || 'its top';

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
export function validateNested(shape: unknown): Result<unknown, ErrorWithPath[]> {
  const errors: ErrorWithPath[] = [];
  const path: PropertyKey[] = [];
  const stack: UnfinishedContainer[] = [];
  const ancestors = new Set<object>();

  function enter(container: object): void {
    if (ancestors.has(container)) {
      throw mistake(
        `${WHERE} found a cycle at ${describePath(path)}. Give it a tree of records and arrays.`,
      );
    }
    ancestors.add(container);
    const parts = flattenShape(container, WHERE, (part, key): UnfinishedContainer['items'][0] => [
      key,
      part,
    ]);
    stack.push({ container, ...parts, values: [] });
  }

  function valueOf(leaf: unknown): unknown {
    if (!isResult(leaf)) {
      throw mistake(
        `${WHERE} needs a Result, an array or a plain object at ${describePath(path)}, but got ${phrase(leaf)}. ${leafAdvice(leaf)}`,
      );
    }
    if (leaf.ok) return leaf.value;
    const { error } = leaf;
    const found = isErrorList(error) ? error : [{ path: [], error }];
    for (const entry of found) errors.push({ ...entry, path: [...path, ...entry.path] });
    return undefined;
  }

  let value: unknown;
  if (isContainer(shape)) enter(shape);
  else value = valueOf(shape);

  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.items[top.values.length];
    if (next) {
      const [key, part] = next;
      path.push(key);
      if (isContainer(part)) {
        enter(part);
        continue;
      }
      value = valueOf(part);
    } else {
      value = top.rebuild(top.values);
      ancestors.delete(top.container);
      stack.pop();
    }
    path.pop();
    stack.at(-1)?.values.push(value);
  }
  return errors.length > 0 ? err(errors) : ok(value);
}
