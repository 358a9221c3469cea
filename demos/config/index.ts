// Takes each setting from the environment, else a .env file, else the defaults.
import { do_, doFn, err, firstOf, foldMap, Monoid, ok, Option, Result } from 'do-gen';
import { chosenFile } from '../read-text.js';
import { readEnvFile } from './env-file.js';

type Source = Record<string, string | undefined>;

const defaults: Source = {
  DB_HOST: 'localhost',
  DB_PORT: '5432',
  DB_NAME: 'app',
  MAX_CONNECTIONS: '10',
  TIMEOUT_MS: '5000',
};

const lookUp = (file: Source, key: string): Option<string> =>
  firstOf(
    Option,
    () => Option.fromNullable(process.env[key]),
    () => Option.fromNullable(file[key]),
    () => Option.fromNullable(defaults[key]),
  );

const matching = (pattern: RegExp, what: string) => (text: string) =>
  pattern.test(text) ? ok(text) : err(`"${text}" is not ${what}`);

const upTo = (max: number): ((text: string) => Result<number, string>) =>
  doFn(Result, function* (text: string) {
    const n = Number(yield* matching(/^\d+$/, 'a whole number')(text));
    if (n < 1 || n > max) return yield* err(`${text} is not between 1 and ${max}`);
    return n;
  });

const setting = doFn(Result, function* <
  A,
>(file: Source, key: string, parse: (text: string) => Result<A, string>) {
  const text = yield* lookUp(file, key).toResult(() => 'missing');
  return yield* parse(text.trim());
});

const report = do_(Result, function* () {
  const file = yield* readEnvFile(chosenFile(new URL('sample.env', import.meta.url)));
  const { DB_HOST, DB_PORT, DB_NAME } = yield* Result.validate({
    DB_HOST: setting(file, 'DB_HOST', matching(/^([\w.-]+|\[[\da-f:]+\])$/i, 'a host name')),
    DB_PORT: setting(file, 'DB_PORT', upTo(65_535)),
    DB_NAME: setting(file, 'DB_NAME', matching(/./, 'a database name')),
    MAX_CONNECTIONS: setting(file, 'MAX_CONNECTIONS', upTo(100_000)),
    TIMEOUT_MS: setting(file, 'TIMEOUT_MS', upTo(2 ** 31 - 1)),
  }).mapErr((errors) => errors.map(({ key, error }) => `${key}: ${error}`).join('\n'));

  const summary = foldMap(
    Monoid.string,
    [...Object.keys(defaults), 'UNKNOWN_KEY'],
    (key) => `\n${key} = ${lookUp(file, key).unwrapOr('(missing)')}`,
  );
  return `postgres://${DB_HOST}:${DB_PORT}/${encodeURIComponent(DB_NAME)}\n${summary}`;
});

report.match({ ok: console.log, err: console.error });
process.exitCode = report.ok ? 0 : 1;
