// Runs a filter on one row. A type error points at the part of the filter that caused it.
import { doFn, err, ok, Result, traverse } from 'do-gen';
import type { Spanned } from 'do-gen';
import type { Filter, Term } from './grammar.js';

export type Row = Record<string, unknown>;
export type Problem = { at: Spanned<unknown>; reason: string };

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object') return value ? 'an object' : 'null';
  return `a ${typeof value}`;
}

function valueOf(term: Term, row: Row): Result<unknown, Problem> {
  const { value } = term;
  if ('literal' in value) return ok(value.literal);
  if ('list' in value) return traverse(Result, value.list, (item) => valueOf(item, row));
  if (Object.hasOwn(row, value.field)) return ok(row[value.field]);
  const fields = Object.keys(row).join(', ');
  const reason = `there is no field ${value.field}, only ${fields}; text goes in double quotes`;
  return err({ at: term, reason });
}

/** Compares two values of one type. Anything may be asked whether it is null. */
function compare(a: unknown, sign: string, b: unknown): boolean | undefined {
  const isOrdered = (x: unknown): x is number | string => ['number', 'string'].includes(typeof x);
  if (sign === '=' || sign === '!=') {
    const isAlike = typeof a === typeof b && typeof a !== 'object';
    return isAlike || a === null || b === null ? (a === b) === (sign === '=') : undefined;
  }
  if (!isOrdered(a) || !isOrdered(b) || typeof a !== typeof b) return undefined;
  return { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[sign];
}

/** Whether `row` passes `filter`. */
export const evaluate: (filter: Filter, row: Row) => Result<boolean, Problem> = doFn(
  Result,
  function* (filter: Filter, row: Row) {
    if (filter.kind === 'not') return !(yield* evaluate(filter.operand, row));
    if (filter.kind !== 'comparison') {
      const left = yield* evaluate(filter.left, row);
      return left === (filter.kind === 'or') ? left : yield* evaluate(filter.right, row);
    }
    const { left, sign, right } = filter;
    const [a, b] = [yield* valueOf(left, row), yield* valueOf(right, row)];
    const isIn = sign.value.toLowerCase() === 'in';
    const others: unknown = isIn ? b : [b];
    if (!Array.isArray(others))
      return yield* err({ at: right, reason: `"in" needs a list, but this is ${typeOf(b)}` });
    for (const other of others) {
      const holds = compare(a, isIn ? '=' : sign.value, other);
      const reason = `${left.text} is ${typeOf(a)}, which ${sign.text} cannot compare with ${typeOf(other)}`;
      if (holds ?? (yield* err({ at: right, reason }))) return true;
    }
    return false;
  },
);
