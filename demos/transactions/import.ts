// Checks the rows of a table and turns them into transactions. A Result holds what is wrong with a row, and
// a State holds the ids of the rows before it.
import { doFn, err, ok, Result, resultT, State, traverse } from 'do-gen';
import type { Problem, Row } from './table.js';

/** A row that has passed every check. */
export type Transaction = { id: number; name: string; cents: number; category: string };

/** The columns that `importRows` expects, in the order of a row's cells. */
export const COLUMNS = ['id', 'name', 'amount', 'category'];

const parseId = (text: string): Result<number, string> =>
  /^\d{1,15}([.,]00?)?$/.test(text) ? ok(parseInt(text)) : err(`"${text}" is not a whole number`);

// A line break here is the mark of a stray quote that has swallowed rows.
const parseLine = (text: string): Result<string, string> =>
  /^.+$/.test(text) ? ok(text) : err('this must be one line of text');

// Moves the decimal point in the digits, since 19.99 * 100 is 1998.9999999999998.
function parseCents(text: string): Result<number, string> {
  const [, whole, fraction = '', exponent] =
    /^(\d+)(?:[.,](\d+))?(?:E([+-]?\d+))?$/i.exec(text) ?? [];
  const cents = Number(`${whole}.${fraction}e${Number(exponent ?? 0) + 2}`);
  // "1,230" could mean two things.
  const isAmbiguous = fraction.length === 3 && !exponent;
  if (Number.isSafeInteger(cents) && !isAmbiguous) return ok(cents);
  return err(`"${text}" is not of the form 1234.50`);
}

/** Gives the first row that has `id`, which is `row` itself if the id is new. */
const firstRowOf = doFn(State, function* (id: number, row: number) {
  const rowOf = yield* State.get<Map<number, number>>();
  // A copy of the Map for each row would take quadratic time. Each run has its own Map, so change it in place.
  if (!rowOf.has(id)) rowOf.set(id, row);
  return rowOf.get(id);
});

const Import = resultT(State);

const claimId = doFn(Import, function* (text: string, row: number) {
  const id = yield* parseId(text);
  const first = yield* firstRowOf(id, row);
  if (first !== row) return yield* err(`${id} is already in row ${first}`);
  return id;
});

const importRow = doFn(Import, function* ({ row, cells }: Row) {
  const [idCell = '', nameCell = '', amountCell = '', categoryCell = ''] = yield* cells;
  const { id, name, amount, category } = yield* Result.validate({
    // `run` gives the outcome as a Result, so a bad id does not hide the errors of the other cells.
    id: yield* claimId(idCell, row).run(),
    name: parseLine(nameCell),
    amount: parseCents(amountCell),
    // "Books" and "books" must not split a total.
    category: parseLine(categoryCell).map((text) => text.normalize('NFKC').toLowerCase()),
  }).mapErr((errors) => errors.map(({ key, error }) => ({ row, column: key, cause: error })));

  if (category === 'gift cards' && amount > 500_00)
    return yield* err([{ row, column: 'amount', cause: 'gift cards are limited to 500.00' }]);
  return { id, name, cents: amount, category };
});

/** The transactions of all rows, or else the problems of every bad row. */
export function importRows(rows: Row[]): Result<Transaction[], Problem[]> {
  const [outcomes] = traverse(State, rows, (row) => importRow(row).run()).run(new Map());
  return Result.validate(outcomes).mapErr((problems) => problems.flat());
}
