// Prints the rows of a JSON file that pass a filter, or shows what is wrong with the filter.
import { do_, err, Parser, Result } from 'do-gen';
import { json } from '../json/grammar.js';
import { chosenFile, readText } from '../read-text.js';
import { evaluate } from './evaluate.js';
import type { Problem, Row } from './evaluate.js';
import { parseFilter } from './grammar.js';

const source = process.argv[2] ?? 'price < 10 and not (tag = "old" or tag in ["a", "b"])';
const isRow = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function show({ at: { start }, reason }: Problem, index: number): string {
  const message = `${start.line}:${start.column}: in row ${index + 1}, ${reason}`;
  return Parser.explain(source, { offset: start.offset, message });
}

const report = do_(Result, function* () {
  const filter = yield* parseFilter(source).mapErr((errors) =>
    errors.map((error) => Parser.explain(source, error)).join('\n'),
  );
  const text = yield* readText(chosenFile(new URL('sample.json', import.meta.url), 3));
  const rows = yield* json
    .run(text)
    .mapErr((error) => `in the file, at ${Parser.explain(text, error)}`);
  if (!Array.isArray(rows) || !rows.every(isRow))
    return yield* err('the file must hold an array of objects');
  const lines = [];
  for (const [index, row] of (rows as Row[]).entries()) {
    const passes = yield* evaluate(filter, row).mapErr((problem) => show(problem, index));
    if (passes) lines.push(JSON.stringify(row));
  }
  return [...lines, `${lines.length} of ${rows.length} rows`].join('\n');
});

report.match({ ok: console.log, err: console.error });
process.exitCode = report.ok ? 0 : 1;
