// Reads the named columns of a CSV file as a spreadsheet saves it.
import { CsvError, parse } from 'csv-parse/sync';
import { doFn, err, ok, Result, traverse } from 'do-gen';
import { readText, reason } from '../read-text.js';

/** What is wrong with a cell. A column that has no heading is named by its number. */
export type Problem = { row: number; column: string; cause: string };

/** A row's number, as a spreadsheet shows it, and its cells in the order of the wanted columns. */
export type Row = { row: number; cells: Result<string[], Problem[]> };

/** A row with all of its cells, in the order of the file. */
type RawRow = { row: number; cells: string[] };

/** The rows that are not blank, from the line `first` on. */
const split = (text: string, delimiter: string, first: number): Result<RawRow[], string> =>
  Result.try(
    () =>
      parse(text, {
        delimiter,
        record_delimiter: ['\r\n', '\n', '\r'],
        relax_column_count: true,
        trim: true,
      })
        .map((cells, index) => ({
          row: first + index,
          cells: cells.map((cell) => cell.trim().normalize()),
        }))
        .filter(({ cells }) => cells.some(Boolean)),
    (exception) =>
      `row ${first + (exception instanceof CsvError ? Number(exception.records) : 0)}: ${reason(exception)}`,
  );

const cellsOf = (line: string, delimiter: string): string[] =>
  line.split(delimiter).flatMap((cell) => cell.replaceAll('"', '').trim().toLowerCase() || []);

/** The header is the first line that names the most columns, under whichever delimiter does that. */
const findHeader = (lines: string[], columns: string[]): { line: number; delimiter: string } =>
  lines
    .flatMap((text, line) =>
      [',', ';', '\t', '|'].map((delimiter) => {
        const cells = cellsOf(text, delimiter);
        return { line, delimiter, found: columns.filter((name) => cells.includes(name)).length };
      }),
    )
    .reduce((best, next) => (next.found > best.found ? next : best));

/** Fails unless the row has a cell for each of the headings `names`, and nothing under no heading. */
function checkShape({ row, cells }: RawRow, names: string[]): Result<string[], Problem[]> {
  const width = names.findLastIndex(Boolean) + 1;
  if (cells.length < width) {
    const column = names[cells.length] || `${cells.length + 1}`;
    return err([{ row, column, cause: `expected ${width} cells, found ${cells.length}` }]);
  }
  const stray = cells.findIndex((cell, index) => cell && !names[index]);
  if (stray < 0) return ok(cells);
  const cause = `"${cells[stray]}" is under no heading; quote a cell that holds the delimiter`;
  return err([{ row, column: `${stray + 1}`, cause }]);
}

/**
 * The data rows of a file that has each of `columns` once, in any order and any case, under any titles.
 * A row of the wrong shape does not fail the table, so that the rows after it can be checked too.
 */
export const readTable = doFn(Result, function* (file: string | URL, columns: string[]) {
  const lines = (yield* readText(file)).split(/(?<=\n|\r(?!\n))/);
  const { line, delimiter } = findHeader(lines.slice(0, 100), columns);
  const early = lines
    .slice(0, line)
    .findIndex((title) => cellsOf(title, delimiter).length >= columns.length);
  if (early >= 0)
    return yield* err(`row ${early + 1}: this looks like data, but is above the header`);
  const [header, ...rows] = yield* split(lines.slice(line).join(''), delimiter, line + 1);
  if (!header) return yield* err('row 1: the file is empty');
  const names = header.cells.map((name) => name.toLowerCase());

  const positions = yield* traverse(Result, columns, (column) => {
    const found = names.filter((name) => name === column).length;
    if (found === 1) return ok(names.indexOf(column));
    return err(`row ${header.row}: expected one "${column}" column in the header, found ${found}`);
  });

  return rows.map((raw): Row => ({
    row: raw.row,
    cells: checkShape(raw, names).map((cells) =>
      positions.map((position) => cells[position] ?? ''),
    ),
  }));
});
