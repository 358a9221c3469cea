// Parses a CSV file of transactions, discounts them, and sums them up. One bad row fails the batch.
//
// The columns are id, name, amount and category. The file may use commas, semicolons, tabs or bars, a
// decimal comma, title and blank rows, exponents such as 9.999E+01, an id such as 1.0, and any case in
// headers and categories. What is not certain ends in the row, the cause and exit status 1: a code
// page, a repeated id, a negative amount, a thousands separator.
import { do_, doFn, err, foldMap, guard, Lens, Monoid, Result, traverse } from 'do-gen';
import { chosenFile } from '../read-text.js';
import { readTable } from './table.js';
import type { Row } from './table.js';

type Transaction = { id: number; name: string; cents: number; category: string };

// Moves the decimal point in the digits, since 19.99 * 100 is 1998.9999999999998.
const parseCents = doFn(Result, function* (text: string) {
  const [, whole, fraction = '', exponent] =
    /^(\d+)(?:[.,](\d+))?(?:E([+-]?\d+))?$/i.exec(text) ?? [];
  const cents = Number(`${whole}.${fraction}e${Number(exponent ?? 0) + 2}`);
  // "1,230" could mean two things.
  const isAmbiguous = fraction.length === 3 && !exponent;
  if (Number.isSafeInteger(cents) && !isAmbiguous) return cents;
  return yield* err(`amount "${text}" is not of the form 1234.50`);
});

const parseTransaction = doFn(Result, function* ({ cells }: Row) {
  const [id = '', name = '', amount = '', category = ''] = cells;
  yield* guard(Result, /^\d{1,15}([.,]00?)?$/.test(id), `id "${id}" is not a whole number`);
  // A line break here is the mark of a stray quote that has swallowed rows.
  yield* guard(Result, /^.+$/.test(name), 'the name must be one line of text');
  yield* guard(Result, /^.+$/.test(category), 'the category must be one line of text');
  const cents = yield* parseCents(amount);
  // "Books" and "books" must not split a total.
  return { id: parseInt(id), name, cents, category: category.normalize('NFKC').toLowerCase() };
});

const field = Lens.prop<Transaction>();
const discount = (t: Transaction): Transaction =>
  field('cents').over(t, (cents) => Math.floor((cents * 9) / 10));
const shout = (t: Transaction): Transaction => field('name').over(t, (name) => name.toUpperCase());

const Total = Monoid.struct({ count: Monoid.sum, cents: Monoid.sum });
const Summary = Monoid.struct({ overall: Total, categories: Monoid.map(Total) });
const money = (cents: number): string => String(cents).padStart(3, '0').replace(/..$/, '.$&');

const report = do_(Result, function* () {
  const file = chosenFile(new URL('sample.csv', import.meta.url));
  const rows = yield* readTable(file, ['id', 'name', 'amount', 'category']);
  const rowOf = new Map<number, number>();
  const transactions = yield* traverse(Result, rows, (row) =>
    do_(Result, function* () {
      const transaction = yield* parseTransaction(row);
      const { id } = transaction;
      yield* guard(Result, !rowOf.has(id), `id ${id} is already in row ${rowOf.get(id)}`);
      rowOf.set(id, row.row);
      return transaction;
    }).mapErr((cause) => `row ${row.row}: ${cause}`),
  );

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
