// Parses a CSV file of transactions, discounts them, and sums them up. One bad row fails the batch, and
// every bad row is reported with its number and its column.
//
// The columns are id, name, amount and category. The file may use commas, semicolons, tabs or bars, a
// decimal comma, title and blank rows, exponents such as 9.999E+01, an id such as 1.0, and any case in
// headers and categories. What is not certain ends in the row, the cause and exit status 1: a code
// page, a repeated id, a negative amount, a thousands separator. So does an amount above 500.00 in the
// category "gift cards".
import { do_, foldMap, guard, Lens, Monoid, Result } from 'do-gen';
import { chosenFile } from '../read-text.js';
import { COLUMNS, importRows } from './import.js';
import type { Transaction } from './import.js';
import { readTable } from './table.js';
import type { Problem } from './table.js';

const describe = (problems: Problem[]): string =>
  problems.map(({ row, column, cause }) => `row ${row}, column ${column}: ${cause}`).join('\n');

const field = Lens.prop<Transaction>();
const discount = (t: Transaction): Transaction =>
  field('cents').over(t, (cents) => Math.floor((cents * 9) / 10));
const shout = (t: Transaction): Transaction => field('name').over(t, (name) => name.toUpperCase());

const Total = Monoid.struct({ count: Monoid.sum, cents: Monoid.sum });
const Summary = Monoid.struct({ overall: Total, categories: Monoid.map(Total) });
const money = (cents: number): string => String(cents).padStart(3, '0').replace(/..$/, '.$&');

const report = do_(Result, function* () {
  const file = chosenFile(new URL('sample.csv', import.meta.url));
  const rows = yield* readTable(file, COLUMNS);
  const transactions = yield* importRows(rows).mapErr(describe);

  const { overall, categories } = foldMap(Summary, transactions, ({ cents, category }) => {
    const one = { count: 1, cents };
    return { overall: one, categories: new Map([[category, one]]) };
  });
  yield* guard(Result, Number.isSafeInteger(overall.cents), 'the total is too large to be exact');

  return [
    'After 10% off:',
    ...transactions
      .map(discount)
      .map(shout)
      .map((t) => `  ${t.id} ${t.name} ${money(t.cents)} ${t.category}`),
    `Before discount: ${overall.count} transactions, ${money(overall.cents)}`,
    ...[...categories]
      .sort()
      .map(([name, { count, cents }]) => `  ${name}: ${count}, ${money(cents)}`),
  ].join('\n');
});

report.match({ ok: console.log, err: console.error });
process.exitCode = report.ok ? 0 : 1;
