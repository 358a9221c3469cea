import { parse } from 'dotenv';
import { doFn, err, Result } from 'do-gen';
import { readText } from '../read-text.js';

/** The settings of a .env file. The parser skips what it cannot read, so such lines are reported. */
export const readEnvFile = doFn(Result, function* (file: string | URL) {
  const text = yield* readText(file);
  const settings = parse(text);
  const continued = Object.values(settings).flatMap((value) => value.split('\n').slice(1));
  const skipped = text.split(/\r\n?|\n/).flatMap((line, index) => {
    const harmless =
      /^\s*(#|$)/.test(line) || continued.includes(line.replace(/["'`]\s*(#.*)?$/, ''));
    return harmless || Object.keys(parse(line)).length > 0 ? [] : [index + 1];
  });
  if (skipped.length > 0) return yield* err(`row ${skipped.join(', ')}: expected KEY=value`);
  return settings;
});
