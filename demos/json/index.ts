// Parses a JSON file and prints it again, or shows where it is wrong.
import { Parser } from 'do-gen';
import { chosenFile, readText } from '../read-text.js';
import { json } from './grammar.js';

const report = readText(chosenFile(new URL('sample.json', import.meta.url))).flatMap((text) =>
  json
    .run(text)
    .map((value) => JSON.stringify(value, null, 2))
    .mapErr((error) => Parser.explain(text, error)),
);

report.match({ ok: console.log, err: console.error });
process.exitCode = report.ok ? 0 : 1;
