// Reads the named columns of a CSV file as a spreadsheet saves it.
import { CsvError, parse } from 'csv-parse/sync';
import { doFn, err, ok, Result, traverse } from 'do-gen';
import { readText, reason } from '../read-text.js';

/** A row's number, as a spreadsheet shows it, and its cells in the order of the wanted columns. */
export type Row = { row: number; cells: string[] };

const split = (text: string, delimiter: string): Result<Row[], string> =>
  Result.try(
    () =>
      parse(text, {
        delimiter,
        record_delimiter: ['\r\n', '\n', '\r'],
        relax_column_count: true,
        trim: true,
      })
        .map((cells, index) => ({
          row: index + 1,
          cells: cells.map((cell) => cell.trim().normalize()),
        }))
        .filter(({ cells }) => cells.some(Boolean)),
    (exception) =>
      `row ${exception instanceof CsvError ? Number(exception.records) + 1 : 1}: ${reason(exception)}`,
  );

/** The delimiter is the one that the header uses most. Data rows may hold commas of their own. */
function delimiterOf(text: string): string {
  const header = /^.*\w.*$/m.exec(text)?.[0] ?? '';
  const count = (delimiter: string): number => header.split(delimiter).length;
  return [',', ';', '\t', '|'].reduce((best, next) => (count(next) > count(best) ? next : best));
}

/** The data rows of a file that has each of `columns` once, in any order and any case. */
export const readTable = doFn(Result, function* (file: string | URL, columns: string[]) {
  // Excel's "sep=;" line only names the delimiter.
  const text = (yield* readText(file)).replace(/^sep=.(?=[\r\n])/i, '');
  const [header, ...rows] = yield* split(text, delimiterOf(text));
  if (!header) return yield* err('row 1: the file is empty');
  const names = header.cells.map((name) => name.toLowerCase());
  const width = names.findLastIndex(Boolean) + 1;

  const positions = yield* traverse(Result, columns, (column) => {
    const found = names.filter((name) => name === column).length;
    if (found === 1) return ok(names.indexOf(column));
    return err(`row ${header.row}: expected one "${column}" column in the header, found ${found}`);
  });

  return yield* traverse(Result, rows, ({ row, cells }) => {
    if (cells.length < width)
      return err(`row ${row}: expected ${width} cells, found ${cells.length}`);
    const stray = cells.find((cell, index) => cell && !names[index]);
    if (stray)
      return err(
        `row ${row}: "${stray}" is under no heading; quote a cell that holds the delimiter`,
      );
    return ok({ row, cells: positions.map((position) => cells[position] ?? '') });
  });
});
