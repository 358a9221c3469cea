// Reads a text file as editors and spreadsheets save it, and refuses to guess a code page.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { doFn, err, Result } from 'do-gen';

/** The file named on the command line, relative to where npm was called, or else `sample`. */
export function chosenFile(sample: URL, argument = 2): string | URL {
  const name = process.argv[argument];
  return name ? resolve(process.env.INIT_CWD ?? '.', name) : sample;
}

/** The message of an exception. */
export const reason = (exception: unknown): string =>
  exception instanceof Error ? exception.message : String(exception);

function encodingOf([first, second]: Buffer): string {
  // Without a byte-order mark, a zero beside the first character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** The text of a UTF-8 or UTF-16 file, without its byte-order mark. */
export const readText = doFn(Result, function* (file: string | URL) {
  const bytes = yield* Result.try(() => readFileSync(file), reason);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const damage = text.search(encoding === 'utf-8' && isUtf8(bytes) ? /\0/ : /[\0\uFFFD]/);
  if (damage < 0) return text;
  const row = text.slice(0, damage).split(/\r\n?|\n/).length;
  return yield* err(`row ${row}: this is not UTF-8 or UTF-16 text; save the file as UTF-8`);
});
